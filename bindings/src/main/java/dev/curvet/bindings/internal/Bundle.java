package dev.curvet.bindings.internal;

import java.io.ByteArrayInputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.lang.module.FindException;
import java.lang.module.ModuleFinder;
import java.lang.module.ModuleReader;
import java.lang.module.ModuleReference;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Optional;
import java.util.Properties;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/** One platform's library, read from the native jar and checked against its checksum. */
final class Bundle {
  /** Not a package name, so no module can encapsulate it. */
  private static final String ROOT = "META-INF/curvet/native/";

  private static final String MODULE = "dev.curvet.natives";

  private final byte[] library;
  private final String version;

  private Bundle(byte[] library, String version) {
    this.library = library;
    this.version = version;
  }

  byte[] library() {
    return library;
  }

  String version() {
    return version;
  }

  static Bundle read(Platform platform) throws IOException {
    String folder = ROOT + platform.name() + "/";
    byte[] description = resource(folder + "library.properties");
    if (description == null) {
      throw new IOException(whyAbsent(platform));
    }
    Properties properties = new Properties();
    properties.load(new ByteArrayInputStream(description));
    byte[] library = resource(folder + platform.fileName("curvet"));
    // Loading a damaged library can kill the JVM, and jar streams do not verify their checksums.
    if (library == null || !checksum(library).equals(properties.getProperty("crc32"))) {
      throw new IOException("the bundled library is corrupt; get curvet-native again");
    }
    return new Bundle(library, properties.getProperty("suitesparse", "of unknown version"));
  }

  private static String checksum(byte[] bytes) {
    CRC32 crc = new CRC32();
    crc.update(bytes);
    return HexFormat.of().toHexDigits((int) crc.getValue());
  }

  private static String whyAbsent(Platform platform) throws IOException {
    byte[] reason = resource(ROOT + "not-built.txt");
    if (reason != null) {
      return "the build made no native library: "
          + new String(reason, StandardCharsets.UTF_8).strip();
    }
    if (resource(ROOT + "NOTICE.txt") == null) {
      return "curvet-native is on neither the class path nor the module path";
    }
    return "curvet-native has no library for " + platform.name();
  }

  private static byte @Nullable [] resource(String name) throws IOException {
    ClassLoader loader = Bundle.class.getClassLoader();
    try (InputStream stream =
        loader == null
            ? ClassLoader.getSystemResourceAsStream(name)
            : loader.getResourceAsStream(name)) {
      return stream == null ? fromModulePath(name) : stream.readAllBytes();
    }
  }

  /** No module requires the optional jar, so the JVM leaves it unresolved, unseen by any loader. */
  private static byte @Nullable [] fromModulePath(String name) throws IOException {
    String modulePath = System.getProperty("jdk.module.path");
    if (modulePath == null) {
      return null;
    }
    Path[] entries =
        Arrays.stream(modulePath.split(File.pathSeparator, -1)).map(Path::of).toArray(Path[]::new);
    try {
      Optional<ModuleReference> module = ModuleFinder.of(entries).find(MODULE);
      if (module.isEmpty()) {
        return null;
      }
      try (ModuleReader reader = module.get().open();
          InputStream stream = reader.open(name).orElse(null)) {
        return stream == null ? null : stream.readAllBytes();
      }
    } catch (FindException e) {
      throw new IOException("the module path cannot be read: " + e.getMessage(), e);
    }
  }
}
