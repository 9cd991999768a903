package dev.curvet;

import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.Dependency;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.library.dependencies.SliceAssignment;
import com.tngtech.archunit.library.dependencies.SliceIdentifier;
import dev.curvet.sampling.MassMatrix;
import dev.curvet.sampling.Method;
import dev.curvet.sampling.Rejection;
import dev.curvet.sparse.Backend;
import dev.curvet.sparse.Pattern;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class LayersTest {
  /**
   * Every package, with those beneath it unless they are listed too. Each uses only earlier ones.
   */
  private static final List<String> LAYERS =
      List.of(
          "sparse.kernels",
          "sparse.symbolic",
          "sparse",
          "areas",
          "target",
          "compile.special",
          "compile.graph",
          "compile.derivatives",
          "compile.bytecode",
          "compile.grouping",
          "compile.loops",
          "compile.tape",
          "compile",
          "structure",
          "model.symbolic",
          "dense",
          "ode",
          "model.laws",
          "fields",
          "model.families",
          "model.transforms",
          "model.definition",
          "model",
          "draws.statistics",
          "draws",
          "loo",
          "storage",
          "dynamics",
          "problem",
          "laplace",
          "start",
          "tuning",
          "methods.euclidean",
          "methods.riemann",
          "methods.transport",
          "chain",
          "sampling");

  /** Exported values that depend on nothing. All layers share them, so that none needs a copy. */
  private static final Set<String> VOCABULARY =
      Set.of(
          Method.class.getName(),
          MassMatrix.class.getName(),
          Rejection.class.getName(),
          Pattern.class.getName(),
          Backend.class.getName());

  private static final String OTHER_MODULES =
      ".*/dev/curvet/(bindings|fallback|examples|cli|stan|benchmarks)/.*";

  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
          .withImportOption(location -> !location.asURI().toString().matches(OTHER_MODULES))
          .importPackages("dev.curvet");

  @Test
  void everyPackageHasALayer() {
    assertThat(CLASSES.stream().filter(type -> !VOCABULARY.contains(type.getName())))
        .isNotEmpty()
        .allMatch(type -> layer(type) >= 0);
  }

  @Test
  void eachPackageUsesOnlyThoseBeforeIt() {
    assertThat(dependencies().filter(d -> layer(d.getTargetClass()) > layer(d.getOriginClass())))
        .isEmpty();
  }

  @Test
  void noPackagesFormACycle() {
    slices().assignedFrom(new Packages()).should().beFreeOfCycles().check(CLASSES);
  }

  @Test
  void samplersSeeOnlyTheTarget() {
    assertThat(
            dependencies()
                .filter(d -> layer(d.getOriginClass()) > LAYERS.indexOf("model"))
                .filter(d -> layer(d.getTargetClass()) > LAYERS.indexOf("target"))
                .filter(d -> layer(d.getTargetClass()) <= LAYERS.indexOf("model")))
        .isEmpty();
  }

  @Test
  void oneListAloneKnowsTheMethods() {
    assertThat(
            dependencies()
                .filter(d -> d.getTargetClass().getName().startsWith("dev.curvet.methods."))
                .filter(d -> layer(d.getOriginClass()) != layer(d.getTargetClass()))
                .map(d -> d.getOriginClass().getSimpleName()))
        .containsOnly("Methods");
  }

  private static Stream<Dependency> dependencies() {
    return CLASSES.stream().flatMap(type -> type.getDirectDependenciesFromSelf().stream());
  }

  /** Returns the place of the longest name that fits, or -1 for what lies beneath all layers. */
  private static int layer(JavaClass type) {
    String name = type.getBaseComponentType().getName();
    int found = -1;
    for (int i = 0; i < LAYERS.size() && !VOCABULARY.contains(name); i++) {
      if (name.startsWith("dev.curvet." + LAYERS.get(i) + ".")
          && (found < 0 || LAYERS.get(i).length() > LAYERS.get(found).length())) {
        found = i;
      }
    }
    return found;
  }

  /**
   * An exported package and its internal half are one: the second computes on the first's types.
   */
  private static final class Packages implements SliceAssignment {
    @Override
    public SliceIdentifier getIdentifierOf(JavaClass type) {
      return layer(type) < 0
          ? SliceIdentifier.ignore()
          : SliceIdentifier.of(type.getPackageName().replace(".internal", ""));
    }

    @Override
    public String getDescription() {
      return "the packages of core";
    }
  }
}
