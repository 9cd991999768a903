package dev.curvet.bindings.internal;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.curvet.bindings.SuiteSparse;
import java.io.IOException;

/** The bundled library, for tests that need one. */
final class Bundled {
  private Bundled() {}

  /** Skips the test on a build with no library, unless curvet.requireNative makes that an error. */
  static byte[] library() throws IOException {
    assumeTrue(
        SuiteSparse.load().isPresent() && SuiteSparse.status().startsWith("the bundled"),
        SuiteSparse.status());
    return Bundle.read(Platform.current()).library();
  }
}
