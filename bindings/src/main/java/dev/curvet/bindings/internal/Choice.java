package dev.curvet.bindings.internal;

import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.SymbolLookup;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Properties;
import org.jspecify.annotations.Nullable;

/**
 * The first library that loads, of the user's, the bundled one and the system's.
 *
 * @param problems why each earlier choice failed
 */
record Choice(
    Choice.Origin origin, @Nullable SymbolLookup symbols, String name, List<String> problems) {
  enum Origin {
    USER,
    BUNDLED,
    SYSTEM,
    NONE
  }

  static final String LIBRARY_PROPERTY = "curvet.native.library";
  static final String FOLDER_PROPERTY = "curvet.native.tmpdir";
  static final String SYSTEM_PROPERTY = "curvet.native.system";

  private static final List<String> REQUIRED =
      List.of("cs_di_amd", "cs_di_etree", "cs_di_post", "cs_di_counts", "cs_di_free", "camd_order");

  static Choice make(Properties properties, Platform platform) {
    List<String> problems = new ArrayList<>();
    for (Origin origin : List.of(Origin.USER, Origin.BUNDLED, Origin.SYSTEM)) {
      try {
        Choice choice =
            switch (origin) {
              case USER -> users(properties, problems);
              case BUNDLED -> bundled(properties, platform, problems);
              default -> systems(properties, platform, problems);
            };
        if (choice != null) {
          return choice;
        }
      } catch (IOException | IllegalArgumentException e) {
        problems.add(String.valueOf(e.getMessage()));
      } catch (IllegalCallerException e) {
        problems.add("the JVM denies native access; allow it with --enable-native-access");
        break;
      } catch (UnsupportedOperationException | LinkageError e) {
        problems.add("this JVM cannot call native code: " + e);
        break;
      }
    }
    return new Choice(Origin.NONE, null, "pure Java analysis", problems);
  }

  String status() {
    return problems.isEmpty() ? name : name + ", because " + String.join("; and ", problems);
  }

  private static @Nullable Choice users(Properties properties, List<String> problems)
      throws IOException {
    String path = properties.getProperty(LIBRARY_PROPERTY, "");
    if (path.isEmpty()) {
      return null;
    }
    try {
      Path file = Path.of(path).toAbsolutePath();
      ElfFile.requireWhole(file);
      SymbolLookup symbols = complete(SymbolLookup.libraryLookup(file, Arena.global()));
      return new Choice(Origin.USER, symbols, "SuiteSparse from " + file, problems);
    } catch (IOException | IllegalArgumentException e) {
      throw new IOException(LIBRARY_PROPERTY + "=" + path + " did not load: " + e.getMessage(), e);
    }
  }

  private static Choice bundled(Properties properties, Platform platform, List<String> problems)
      throws IOException {
    Bundle bundle = Bundle.read(platform);
    String folder =
        properties.getProperty(FOLDER_PROPERTY, properties.getProperty("java.io.tmpdir", "."));
    SymbolLookup symbols = complete(Unpacker.load(bundle.library(), Path.of(folder), platform));
    String name = "the bundled SuiteSparse " + bundle.version() + " for " + platform.name();
    return new Choice(Origin.BUNDLED, symbols, name, problems);
  }

  private static @Nullable Choice systems(
      Properties properties, Platform platform, List<String> problems) throws IOException {
    if ("false".equalsIgnoreCase(properties.getProperty(SYSTEM_PROPERTY))) {
      return null;
    }
    SymbolLookup cxsparse = firstOf(platform.systemNames("cxsparse", 4, 3));
    SymbolLookup camd = firstOf(platform.systemNames("camd", 3, 2));
    if (cxsparse == null || camd == null) {
      throw new IOException("the system has no CXSparse and CAMD");
    }
    String name = "the system's CXSparse and CAMD (no nested dissection)";
    return new Choice(Origin.SYSTEM, complete(cxsparse.or(camd)), name, problems);
  }

  private static @Nullable SymbolLookup firstOf(List<String> names) {
    for (String name : names) {
      try {
        return SymbolLookup.libraryLookup(name, Arena.global());
      } catch (IllegalArgumentException _) {
        // Not installed under this name.
      }
    }
    return null;
  }

  private static SymbolLookup complete(SymbolLookup symbols) throws IOException {
    for (String name : REQUIRED) {
      if (symbols.find(name).isEmpty()) {
        throw new IOException("the library lacks the function " + name);
      }
    }
    return symbols;
  }
}
