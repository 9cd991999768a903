/** A run's files: its rows, its checkpoints and their recovery. Nothing here knows a sampler. */
@NullMarked
package dev.curvet.storage;

import org.jspecify.annotations.NullMarked;
