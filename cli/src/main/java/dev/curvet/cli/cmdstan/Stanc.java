package dev.curvet.cli.cmdstan;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import dev.curvet.stan.check.Checker;
import dev.curvet.stan.parse.Includes;
import dev.curvet.stan.parse.Parser;
import dev.curvet.stan.syntax.Block;
import dev.curvet.stan.syntax.Program;
import dev.curvet.stan.syntax.Source;
import dev.curvet.stan.syntax.Stmt;
import dev.curvet.stan.syntax.Type;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** {@code bin/stanc}: checks a program, and describes it or wraps it in a {@link ModelScript}. */
final class Stanc {
  private static final Map<String, String> VALUED =
      Map.of(
          "--o", "--o",
          "-o", "--o",
          "--name", "--name",
          "--include-paths", "--include-paths",
          "--include_paths", "--include-paths",
          "--filename-in-msg", "--filename-in-msg",
          "--canonicalize", "--canonicalize",
          "--max-line-length", "--max-line-length");

  private final Path entry;
  private final ToolFlags flags;

  /** The first word is the script that an executable will call. */
  Stanc(List<String> words) {
    entry = Path.of(words.getFirst());
    flags = new ToolFlags(words.subList(1, words.size()), VALUED);
  }

  void run(PrintWriter out) throws IOException {
    if (flags.has("--version")) {
      out.println("stanc3 v" + Installation.VERSION + " (Curvet)");
      return;
    }
    Path file = flags.files.getLast().toAbsolutePath();
    String bare = file.getFileName().toString().replaceFirst("\\.stan$", "");
    String name = flags.get("--name", bare + "_model");
    // cmdstanr compiles a copy under a random name, and gives the user's as the model's.
    String shown = flags.get("--filename-in-msg", name.replaceFirst("_model$", "") + ".stan");
    List<Path> folders = new ArrayList<>();
    for (String folder : flags.list("--include-paths", "")) {
      folders.add(Path.of(folder).toAbsolutePath());
    }
    folders.add(file.resolveSibling(""));
    Source source = new Source(shown, Source.read(file).text());
    Program program = Checker.check(Parser.parse(source, Includes.in(folders)));

    if (flags.has("--executable")) {
      new ModelScript(name, source, program.included())
          .write(Path.of(flags.get("--executable", "")), entry, flags.has("--threads"));
    } else if (flags.has("--info")) {
      out.println(info(program));
    } else {
      boolean format = flags.has("--auto-format") || flags.has("--print-canonical");
      // Old syntax runs as it stands, so a program is already in the form that it needs.
      String text =
          format
              ? source.text().stripTrailing() + "\n"
              : "#error Curvet stands in for CmdStan here, and writes no C++.\n";
      if (flags.has("--o")) {
        Files.writeString(Path.of(flags.get("--o", "")), text);
      } else if (format) {
        out.print(text);
      }
    }
  }

  private static String info(Program program) throws IOException {
    var text = new StringWriter();
    try (JsonGenerator json = new JsonFactory().createGenerator(text)) {
      json.writeStartObject();
      for (Block block :
          List.of(
              Block.DATA,
              Block.PARAMETERS,
              Block.TRANSFORMED_PARAMETERS,
              Block.GENERATED_QUANTITIES)) {
        json.writeObjectFieldStart(block == Block.DATA ? "inputs" : block.toString());
        for (Stmt.Declaration declaration : program.declarations(block)) {
          json.writeFieldName(declaration.name());
          describe(declaration.declared().type(), json);
        }
        json.writeEndObject();
      }
      json.writeArrayFieldStart("included_files");
      for (Source included : program.included().values()) {
        json.writeString(included.name());
      }
      json.writeEndArray();
      json.writeEndObject();
    }
    return text.toString();
  }

  private static void describe(Type type, JsonGenerator json) throws IOException {
    String base = type.base().toString();
    int dimensions = type.rank();
    json.writeStartObject();
    json.writeFieldName("type");
    if (type.base() instanceof Type.TupleType tuple) {
      json.writeStartArray();
      for (Type part : tuple.parts()) {
        describe(part, json);
      }
      json.writeEndArray();
    } else {
      json.writeString(base.equals("int") ? base : base.startsWith("complex") ? "complex" : "real");
      dimensions += base.endsWith("matrix") ? 2 : base.endsWith("vector") ? 1 : 0;
    }
    json.writeNumberField("dimensions", dimensions);
    json.writeEndObject();
  }
}
