package dev.curvet.chain;

import dev.curvet.methods.euclidean.EuclideanMethod;
import dev.curvet.methods.riemann.RiemannMethod;
import dev.curvet.methods.transport.TransportMethod;
import dev.curvet.sampling.Method;
import dev.curvet.tuning.SamplingMethod;
import java.util.List;

/** The list of methods. A new one is a package under {@code methods}, and a line here. */
final class Methods {
  /** In the order in which a contest tries them: the likeliest first. */
  static final List<SamplingMethod> ALL =
      List.of(
          new TransportMethod(), EuclideanMethod.NUTS, EuclideanMethod.HMC, new RiemannMethod());

  private Methods() {}

  static SamplingMethod of(Method id) {
    return ALL.stream().filter(method -> method.id() == id).findFirst().orElseThrow();
  }
}
