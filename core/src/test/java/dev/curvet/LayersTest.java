package dev.curvet;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.library.dependencies.SliceAssignment;
import com.tngtech.archunit.library.dependencies.SliceIdentifier;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class LayersTest {
  private static final String[] LAYERS =
      Stream.of(
              "sparse",
              "target",
              "compile",
              "model",
              "draws",
              "storage",
              "dynamics",
              "warmup",
              "sampling")
          .map(name -> "dev.curvet." + name + "..")
          .toArray(String[]::new);

  @Test
  void eachPackageUsesOnlyThoseBeforeItAndSamplersSeeOnlyTheTarget() {
    var classes =
        new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .importPackages("dev.curvet");
    for (int i = 0; i < LAYERS.length; i++) {
      for (int later = i + 1; later < LAYERS.length; later++) {
        noClasses()
            .that()
            .resideInAPackage(LAYERS[i])
            .should()
            .dependOnClassesThat()
            .resideInAPackage(LAYERS[later])
            .check(classes);
      }
    }
    noClasses()
        .that()
        .resideInAnyPackage("dev.curvet.dynamics..", "dev.curvet.warmup..", "dev.curvet.sampling..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("dev.curvet.compile..", "dev.curvet.model..")
        .check(classes);
  }

  @Test
  void eachStepOfTheCompilerUsesOnlyThoseBeforeItAndNoPackagesFormACycle() {
    var classes =
        new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .importPackages("dev.curvet");
    String[] steps =
        Stream.of(".graph", ".derivatives", ".bytecode", ".grouping", ".loops", ".tape", "")
            .map(name -> "dev.curvet.compile" + name)
            .toArray(String[]::new);
    for (int i = 0; i + 1 < steps.length; i++) {
      noClasses()
          .that()
          .resideInAPackage(steps[i])
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(Arrays.copyOfRange(steps, i + 1, steps.length))
          .check(classes);
    }
    slices().assignedFrom(new Packages()).should().beFreeOfCycles().check(classes);
  }

  /**
   * An exported package and its internal half are one: the second computes on the first's types.
   */
  private static final class Packages implements SliceAssignment {
    @Override
    public SliceIdentifier getIdentifierOf(JavaClass type) {
      String name = type.getPackageName();
      return name.startsWith("dev.curvet.bindings")
          ? SliceIdentifier.ignore()
          : SliceIdentifier.of(name.replaceFirst("\\.internal$", ""));
    }

    @Override
    public String getDescription() {
      return "the packages of core";
    }
  }
}
