package dev.curvet.sparse.kernels;

/** Decides, once, between the Vector API kernels and their scalar twins. */
public final class Simd {
  private static final String MODULE = "jdk.incubator.vector";

  /** Whether classes that use the Vector API may be loaded. */
  public static final boolean ENABLED = decide();

  private Simd() {}

  private static boolean decide() {
    if ("scalar".equals(System.getProperty("curvet.kernels"))) {
      return false;
    }
    try {
      // Sought by class, since the command loads the module after the boot layer is made.
      Class<?> vector = Class.forName(MODULE + ".Vector", false, Simd.class.getClassLoader());
      Simd.class.getModule().addReads(vector.getModule());
      return true;
    } catch (ClassNotFoundException e) {
      System.getLogger("dev.curvet")
          .log(
              System.Logger.Level.INFO,
              "Using scalar kernels. The JVM flag --add-modules="
                  + MODULE
                  + " makes Curvet faster.");
      return false;
    }
  }
}
