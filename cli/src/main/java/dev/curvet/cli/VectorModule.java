package dev.curvet.cli;

/**
 * Loads the Vector API once the JVM has started. With {@code --add-modules} instead, the JVM would
 * print a warning on every run and could not use its archived module graph.
 */
final class VectorModule {
  private static final String NAME = "jdk.incubator.vector";

  private VectorModule() {}

  static void load() {
    if (ModuleLayer.boot().findModule(NAME).isPresent()) {
      return;
    }
    try {
      // The jar's manifest grants access to this class, with which the JDK loads its agents.
      Class.forName("jdk.internal.module.Modules")
          .getMethod("loadModule", String.class)
          .invoke(null, NAME);
    } catch (ReflectiveOperationException e) {
      // The library then takes its scalar kernels, and says which flag would be faster.
    }
  }
}
