package dev.curvet.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.classfile.ClassFile;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine;

class CacheableJarTest {
  @Test
  void everyClassOfTheCopyIsNewEnoughAndPassesTheVerifier(@TempDir Path folder) throws Exception {
    URL original = CommandLine.class.getProtectionDomain().getCodeSource().getLocation();
    Path copy = folder.resolve("copy.jar");
    CacheableJar.main(new String[] {Path.of(original.toURI()).toString(), copy.toString()});
    try (var jar = new ZipFile(copy.toFile());
        var loader =
            new URLClassLoader(
                new URL[] {copy.toUri().toURL()}, ClassLoader.getPlatformClassLoader())) {
      List<? extends ZipEntry> entries = Collections.list(jar.entries());
      assertThat(entries).hasSizeGreaterThan(200);
      for (ZipEntry entry : entries) {
        var parsed = ClassFile.of().parse(jar.getInputStream(entry).readAllBytes());
        assertThat(parsed.majorVersion()).isEqualTo(ClassFile.JAVA_8_VERSION);
        // Listing the methods links the class, and so verifies it.
        String name = parsed.thisClass().asInternalName().replace('/', '.');
        assertThat(loader.loadClass(name).getDeclaredMethods()).isNotNull();
      }
    }
  }
}
