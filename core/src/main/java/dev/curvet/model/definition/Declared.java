package dev.curvet.model.definition;

import dev.curvet.model.symbolic.Shape;
import dev.curvet.model.transforms.Transform;
import org.jspecify.annotations.Nullable;

/**
 * A variable, or a derived quantity if it has no transform.
 *
 * @param firstId the graph's first variable for it; it has {@code transform.freeCount()}
 * @param nodes its columns
 */
@SuppressWarnings("ArrayRecordComponent")
public record Declared(
    Shape shape, @Nullable Transform transform, boolean latent, int firstId, int[] nodes) {}
