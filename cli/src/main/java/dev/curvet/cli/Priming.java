package dev.curvet.cli;

import com.fasterxml.jackson.core.JsonFactory;
import dev.curvet.stan.StanProgram;
import java.io.IOException;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;

/** Does on a spare thread, while the command line is set up, what is slow only the first time. */
final class Priming {
  private Priming() {}

  /** Returns a thread that must end before a command runs. */
  static Thread begin(String[] args) {
    return Thread.ofPlatform().start(() -> run(args));
  }

  static void run(String[] args) {
    VectorModule.load();
    try {
      for (String word : args) {
        if (word.endsWith(".stan")) {
          StanProgram.parse("model { target += exp(0); }");
        } else if (word.endsWith(".json")) {
          new JsonFactory().createParser("{}").close();
        }
      }
      MessageDigest.getInstance("SHA-256");
    } catch (IOException | NoSuchAlgorithmException _) {
      // The command meets the same fault, and reports it.
    }
  }
}
