/**
 * Stands in for CmdStan, so that cmdstanr, cmdstanpy and brms run Curvet unchanged. The scripts of
 * the {@link dev.curvet.cli.cmdstan.Installation} all lead to {@link
 * dev.curvet.cli.cmdstan.StandIn}.
 */
@NullMarked
package dev.curvet.cli.cmdstan;

import org.jspecify.annotations.NullMarked;
