package dev.curvet.cli;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flag that overrides the split that Curvet finds. */
final class LatentOption {
  @Option(
      names = "--latent",
      paramLabel = "A,B,...",
      description = "The variables to take for the latents, or none.")
  private @Nullable String list;

  /** Returns the names, unless the flag was not given. */
  Optional<List<String>> names() {
    if (list == null) {
      return Optional.empty();
    }
    List<String> names = Arrays.stream(list.split(",", -1)).map(String::strip).toList();
    if (names.contains("")) {
      throw new IllegalArgumentException(
          "--latent takes names between commas, or none, but got '" + list + "'.");
    }
    return Optional.of(names.equals(List.of("none")) ? List.of() : names);
  }
}
