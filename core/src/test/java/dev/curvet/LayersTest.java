package dev.curvet;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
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
}
