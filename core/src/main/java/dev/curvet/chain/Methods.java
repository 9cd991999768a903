package dev.curvet.chain;

import dev.curvet.methods.euclidean.EuclideanMethod;
import dev.curvet.methods.riemann.RiemannMethod;
import dev.curvet.methods.transport.TransportMethod;
import dev.curvet.sampling.Method;
import dev.curvet.tuning.SamplingMethod;
import java.util.List;

/** The list of methods. A new one is a package under {@code methods}, and a line here. */
final class Methods {
  /** A contest tries them in the order of their least work, and in this order if that is equal. */
  static final List<SamplingMethod> ALL =
      List.of(
          new TransportMethod(), EuclideanMethod.NUTS, EuclideanMethod.HMC, new RiemannMethod());

  private Methods() {}

  static SamplingMethod of(Method id) {
    return ALL.stream().filter(method -> method.id() == id).findFirst().orElseThrow();
  }
}
