package dev.curvet.bindings.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeFalse;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.curvet.bindings.SuiteSparse;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.jar.Attributes;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

@EnabledIfSystemProperty(named = "curvet.slow", matches = "true")
final class FreshJvmTest {
  private static final String NO_SYSTEM = "-D" + Choice.SYSTEM_PROPERTY + "=false";
  private static final String NATIVE_ANSWER = "[2, 1, 0]";

  @TempDir Path folder;
  private byte[] library;

  /** Prints a constrained order of a path, or "none". */
  static final class Probe {
    private Probe() {}

    public static void main(String[] args) {
      System.out.println(SuiteSparse.load().isPresent() ? order() : "none");
    }

    private static String order() {
      int[] pointers = {0, 1, 3, 4};
      int[] indices = {1, 0, 2, 1};
      SuiteSparse library = SuiteSparse.load().orElseThrow();
      int[] parent = library.eliminationTree(3, pointers, indices);
      return Arrays.toString(library.order(3, pointers, indices, new int[] {9, parent[1], 0}));
    }
  }

  @BeforeEach
  void needsTheBundledLibrary() throws IOException {
    library = Bundled.library();
  }

  @Test
  void eightJvmsStartingAtOnceAllLoadTheLibraryInSilence() throws Exception {
    List<Jvm> jvms = new ArrayList<>();
    for (int k = 0; k < 8; k++) {
      jvms.add(probe(Jvm.CLASS_PATH, "-Djava.io.tmpdir=" + folder, "-Dcurvet.requireNative=true"));
    }
    for (Jvm jvm : jvms) {
      assertThat(jvm.lines(0)).containsExactly(NATIVE_ANSWER);
    }
  }

  @Test
  void anUnwritableTempFolderGivesPureJava() throws Exception {
    // Rights do not stop root, so the folder is a file.
    Path file = Files.createFile(folder.resolve("file"));
    Jvm jvm = probe(Jvm.CLASS_PATH, NO_SYSTEM, "-D" + Choice.FOLDER_PROPERTY + "=" + file);
    assertPureJava(jvm, "cannot be written to " + file);
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void aNoexecTempFolderGivesPureJava() throws Exception {
    // The mount is private to the new process, and ends with it.
    String script = "mount -t tmpfs -o noexec none \"$0\" && exec \"$@\"";
    List<String> wrapper = List.of("unshare", "-rm", "sh", "-c", script, folder.toString());
    List<String> trial = new ArrayList<>(wrapper);
    trial.addFirst("env");
    trial.add("true");
    assumeTrue(new ProcessBuilder(trial).start().waitFor() == 0, "private mounts are not allowed");
    Jvm jvm =
        new Jvm(wrapper, Probe.class, Jvm.CLASS_PATH, NO_SYSTEM, "-Djava.io.tmpdir=" + folder);
    assertPureJava(jvm, folder + " is mounted noexec");
  }

  @Test
  void aCorruptLibraryGivesPureJava() throws Exception {
    library[library.length / 2] ^= 1;
    assertPureJava(probe(classesAlone() + File.pathSeparator + nativeJar(), NO_SYSTEM), "corrupt");
  }

  @Test
  void theNativeJarIsOptional() throws Exception {
    assertPureJava(probe(classesAlone(), NO_SYSTEM), "curvet-native is on neither");
  }

  @Test
  void theReasonThatTheBuildGaveIsPassedOn() throws Exception {
    Path root = Files.createDirectories(folder.resolve("META-INF/curvet/native"));
    Files.writeString(root.resolve("not-built.txt"), "there is no C compiler named cc\n");
    assertPureJava(probe(classesAlone() + File.pathSeparator + folder, NO_SYSTEM), "no C compiler");
  }

  @Test
  void deniedNativeAccessGivesPureJava() throws Exception {
    assertPureJava(probe(Jvm.CLASS_PATH, "--illegal-native-access=deny"), "--enable-native-access");
  }

  @Test
  void theNativeJarIsFoundOnTheModulePathWhetherResolvedOrNot() throws Exception {
    String modulePath = "--module-path=" + nativeJar();
    assertThat(probe(classesAlone(), modulePath).lines(0)).containsExactly(NATIVE_ANSWER);
    assertThat(probe(classesAlone(), modulePath, "--add-modules=dev.curvet.natives").lines(0))
        .containsExactly(NATIVE_ANSWER);
  }

  @Test
  void theSystemsLibrariesComeBeforePureJava() throws Exception {
    List<String> lines = probe(classesAlone()).lines(0);
    assumeFalse(lines.getFirst().contains("the system has no CXSparse"));
    assertThat(lines).hasSize(2).endsWith(NATIVE_ANSWER);
    assertThat(lines.getFirst()).startsWith("LOG Using the system's CXSparse");
  }

  @Test
  void requiringTheBundledLibraryAcceptsNoOther() throws Exception {
    assertThat(probe(classesAlone(), "-Dcurvet.requireNative=true").lines(1))
        .anyMatch(line -> line.contains("curvet.requireNative asks for the bundled library"));
  }

  private static Jvm probe(String classPath, String... flags) throws IOException {
    return new Jvm(Probe.class, classPath, flags);
  }

  private static void assertPureJava(Jvm jvm, String reason) throws Exception {
    List<String> lines = jvm.lines(0);
    assertThat(lines).hasSize(2).endsWith("none");
    assertThat(lines.getFirst()).startsWith("LOG Using pure Java").contains(reason);
  }

  private static String classesAlone() throws URISyntaxException {
    return locationOf(Probe.class) + File.pathSeparator + locationOf(SuiteSparse.class);
  }

  private static Path locationOf(Class<?> type) throws URISyntaxException {
    return Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI());
  }

  /** A native jar with the true checksum, and {@link #library} as it now stands. */
  private Path nativeJar() throws IOException {
    Platform platform = Platform.current();
    String prefix = "META-INF/curvet/native/" + platform.name() + "/";
    Manifest manifest = new Manifest();
    manifest.getMainAttributes().put(Attributes.Name.MANIFEST_VERSION, "1.0");
    manifest.getMainAttributes().putValue("Automatic-Module-Name", "dev.curvet.natives");
    Path file = folder.resolve("natives.jar");
    try (var jar = new JarOutputStream(Files.newOutputStream(file), manifest);
        InputStream description =
            Bundle.class.getResourceAsStream("/" + prefix + "library.properties")) {
      jar.putNextEntry(new JarEntry(prefix + "library.properties"));
      description.transferTo(jar);
      jar.putNextEntry(new JarEntry(prefix + platform.fileName("curvet")));
      jar.write(library);
    }
    return file;
  }
}
