package dev.curvet.cli;

import dev.curvet.cli.check.DerivativeCheck;
import dev.curvet.cli.check.Structure;
import dev.curvet.target.Target;
import dev.curvet.target.internal.Annex;
import dev.curvet.target.internal.SplitTarget;
import java.io.PrintWriter;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** {@code curvet check}: exits with 1 if a derivative, or a claim of Gaussian latents, is wrong. */
@Command(
    name = "check",
    description = "Show a model's latents and sparsity, and test its derivatives by differences.",
    footerHeading = "%nExamples:%n",
    footer = {"  curvet check MyModel.java --data data.json", "  curvet check funnel-ar1"})
final class CheckCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;
  @Mixin private ModelOptions model;
  @Mixin private LatentOption latent;

  @Override
  public Integer call() {
    Target loaded = Annex.narrow(model.load());
    SplitTarget target =
        latent
            .names()
            .map(names -> SplitTarget.withLatents(loaded, names))
            .orElseGet(() -> SplitTarget.found(loaded));
    PrintWriter out = spec.commandLine().getOut();
    target.split().description().lines().forEach(out::println);
    Structure.describe(target).forEach(out::println);
    out.flush();
    DerivativeCheck check = DerivativeCheck.of(target);
    check.lines().forEach(out::println);
    out.flush();
    return check.passed() ? 0 : Main.FAILED;
  }
}
