package dev.curvet.bindings.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Arrays;
import java.util.Properties;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@EnabledOnOs(OS.LINUX)
final class ChoiceTest {
  @TempDir Path folder;
  private final Properties properties = new Properties();
  private byte[] library;

  @BeforeEach
  void withoutTheSystemsLibraries() throws IOException {
    library = Bundled.library();
    properties.setProperty("java.io.tmpdir", folder.toString());
    properties.setProperty(Choice.SYSTEM_PROPERTY, "false");
  }

  private Choice choose() {
    return Choice.make(properties, Platform.current());
  }

  private Choice chooseWithUsersLibrary(byte[] bytes) throws IOException {
    Path file = Files.write(folder.resolve("mine.so"), bytes);
    properties.setProperty(Choice.LIBRARY_PROPERTY, file.toString());
    return choose();
  }

  @Test
  void theBundledLibraryLoadsAndLeavesNoFile() {
    Choice choice = choose();
    assertThat(choice.origin()).isEqualTo(Choice.Origin.BUNDLED);
    assertThat(choice.problems()).isEmpty();
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void theUsersLibraryComesFirst() throws IOException {
    assertThat(chooseWithUsersLibrary(library).origin()).isEqualTo(Choice.Origin.USER);
  }

  @ParameterizedTest
  @CsvSource({"0, too short", "63, too short", "64, cut short", "20000, cut short"})
  void aTruncatedLibraryIsPassedOver(int length, String reason) throws IOException {
    Choice choice = chooseWithUsersLibrary(Arrays.copyOf(library, length));
    assertThat(choice.origin()).isEqualTo(Choice.Origin.BUNDLED);
    assertThat(choice.status()).contains("mine.so", reason);
  }

  @Test
  void aFileThatIsNoLibraryIsPassedOver() throws IOException {
    assertThat(chooseWithUsersLibrary(new byte[1000]).status()).contains("not a Linux library");
  }

  @Test
  void aMissingFileIsPassedOver() {
    properties.setProperty(Choice.LIBRARY_PROPERTY, folder.resolve("absent.so").toString());
    assertThat(choose().status()).contains("absent.so", "no readable file");
  }

  @Test
  void aLibraryOfSomethingElseIsPassedOver() {
    Path zip = Path.of(System.getProperty("java.home"), "lib", "libzip.so");
    properties.setProperty(Choice.LIBRARY_PROPERTY, zip.toString());
    assertThat(choose().status()).contains("lacks the function cs_di_amd");
  }

  @Test
  void anotherFolderCanStandInForTheTempFolder() {
    properties.setProperty("java.io.tmpdir", folder.resolve("absent").toString());
    properties.setProperty(Choice.FOLDER_PROPERTY, folder.toString());
    assertThat(choose().origin()).isEqualTo(Choice.Origin.BUNDLED);
  }

  @Test
  void muslNeverGetsTheGlibcLibrary() {
    assumeTrue(Platform.current().system().equals("linux"));
    Platform musl =
        Platform.of("Linux", "amd64", "7f00-7f14 r--p 0 0:2a 9 /lib/ld-musl-x86_64.so.1");
    Choice choice = Choice.make(properties, musl);
    assertThat(choice.origin()).isEqualTo(Choice.Origin.NONE);
    assertThat(choice.status()).contains("pure Java", "no library for linux-musl-x86_64");
  }

  @ParameterizedTest
  @CsvSource({
    "Linux, amd64, linux-x86_64, libcurvet.so",
    "Linux, aarch64, linux-aarch64, libcurvet.so",
    "Windows 11, amd64, windows-x86_64, curvet.dll",
    "Mac OS X, aarch64, macos-aarch64, libcurvet.dylib"
  })
  void platformsHaveTheNamesThatTheBuildGives(String os, String arch, String name, String file) {
    Platform platform = Platform.of(os, arch, "");
    assertThat(platform.name()).isEqualTo(name);
    assertThat(platform.fileName("curvet")).isEqualTo(file);
  }

  @Test
  void onlyOldCopiesOfOurOwnAreClearedUp() throws IOException {
    Path fresh = Files.createFile(folder.resolve("curvet-native-1-curvet.dll"));
    Path old = Files.createFile(folder.resolve("curvet-native-2-curvet.dll"));
    Path foreign = Files.createFile(folder.resolve("curvet-native-notes.dll"));
    Files.setLastModifiedTime(old, FileTime.fromMillis(0));
    Files.setLastModifiedTime(foreign, FileTime.fromMillis(0));
    Unpacker.deleteStaleCopies(folder);
    assertThat(folder.toFile().listFiles())
        .containsExactlyInAnyOrder(fresh.toFile(), foreign.toFile());
  }
}
