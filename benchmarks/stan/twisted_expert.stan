// The same distribution as twisted.stan, non-centred by hand.
data { int n; }
parameters { vector[n] z; real theta; }
model { z ~ std_normal(); theta ~ std_normal(); }
generated quantities {
  vector[n] x;
  x[1] = 0.1 * z[1];
  for (t in 2:n) x[t] = 0.95 * x[t - 1] + 0.1 * sqrt(1 - 0.95^2) * z[t];
  x += square(theta) - 1;
}
