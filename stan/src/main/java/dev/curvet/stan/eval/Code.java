package dev.curvet.stan.eval;

import dev.curvet.stan.value.Value;

/** An expression, ready to run. */
interface Code {
  Value run(Machine machine);

  static Value[] runAll(Code[] codes, Machine machine) {
    var values = new Value[codes.length];
    for (int k = 0; k < codes.length; k++) {
      values[k] = codes[k].run(machine);
    }
    return values;
  }
}
