package dev.curvet.benchmarks.stan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import dev.curvet.benchmarks.report.Result;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AccuracyTest {
  private static final String HEADER = "parameter,mean,sd,mcse_mean,q5,q50,q95\n";

  private final SplittableRandom random = new SplittableRandom(1);

  @TempDir Path folder;

  /** 5,000 independent draws of two normals, of which the second has the given mean and scale. */
  private List<Sample> sample(double mean, double sd) {
    double[] a = new double[5000];
    double[] b = new double[a.length];
    Arrays.setAll(a, _ -> random.nextGaussian());
    Arrays.setAll(b, _ -> random.nextGaussian(mean, sd));
    return List.of(new Sample(Map.of("a", a, "b.1", b), new Result()));
  }

  @Test
  void aShiftedMeanIsFoundAndMeasuredInErrorsOfBothSides() throws IOException {
    List<Reference> reference =
        Reference.read(write(HEADER + "a,0,1,0.01,-1.645,0,1.645\nb[1],0,1,0.01,-1.645,0,1.645\n"));
    assertThat(Accuracy.against(reference, sample(0, 1)).number("mean_z")).isLessThan(3);
    Result shifted = Accuracy.against(reference, sample(0.4, 1));
    assertThat(shifted.number("mean_z")).isCloseTo(0.4 / Math.sqrt(1.0 / 5000 + 1e-4), within(3.0));
    assertThat(shifted.text("mean_z_at")).isEqualTo("b.1");
  }

  @Test
  void aWrongScaleShowsInTheQuantilesAlone() throws IOException {
    List<Reference> reference = Reference.read(write(HEADER + "b[1],0,1,0.01,-1.645,0,1.645\n"));
    assertThat(Accuracy.against(reference, sample(0, 1)).number("q95_z")).isLessThan(3);
    Result wide = Accuracy.against(reference, sample(0, 1.3));
    assertThat(wide.number("mean_z")).isLessThan(3);
    assertThat(wide.number("q5_z")).isGreaterThan(6);
  }

  @Test
  void aDamagedReferenceIsRefusedWithItsLine() throws IOException {
    Path file = write(HEADER + "a,0,1,NA,0,0,0\n");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Reference.read(file))
        .withMessageContaining("line 2, mcse_mean");
  }

  private Path write(String text) throws IOException {
    return Files.writeString(folder.resolve("reference.csv"), text);
  }
}
