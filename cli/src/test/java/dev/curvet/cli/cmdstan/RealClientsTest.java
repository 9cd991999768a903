package dev.curvet.cli.cmdstan;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;

/**
 * The clients themselves. {@code curvet.cmdstanr} names an R library that holds cmdstanr, and
 * {@code curvet.cmdstanpy} a {@code PYTHONPATH} that holds cmdstanpy and stanio.
 */
class RealClientsTest {
  @TempDir Path root;

  @Test
  @EnabledIfSystemProperty(named = "curvet.cmdstanr", matches = ".+")
  void cmdstanr() throws Exception {
    assertThat(inR("use_cmdstanr.R")).contains("Both chains finished successfully");
  }

  @Test
  @EnabledIfSystemProperty(named = "curvet.cmdstanr", matches = ".+")
  void brms() throws Exception {
    assertThat(inR("use_brms.R")).contains("Start sampling").doesNotContain("unexpectedly");
  }

  @Test
  @EnabledIfSystemProperty(named = "curvet.cmdstanpy", matches = ".+")
  void cmdstanpy() throws Exception {
    var user = new Workplace(root);
    String script = user.copy("use_cmdstanpy.py").toString();
    var path = Map.of("PYTHONPATH", System.getProperty("curvet.cmdstanpy"));
    assertThat(user.run(path, System.getProperty("curvet.python", "python3"), script))
        .contains("done processing");
  }

  private String inR(String script) throws Exception {
    var user = new Workplace(root);
    var library = Map.of("R_LIBS", System.getProperty("curvet.cmdstanr"));
    return user.run(library, "Rscript", user.copy(script).toString());
  }
}
