package dev.curvet.stan.parse;

import dev.curvet.stan.parse.Token.Sort;
import dev.curvet.stan.syntax.Block;
import dev.curvet.stan.syntax.Definition;
import dev.curvet.stan.syntax.NearName;
import dev.curvet.stan.syntax.Place;
import dev.curvet.stan.syntax.Program;
import dev.curvet.stan.syntax.ProgramError;
import dev.curvet.stan.syntax.Source;
import dev.curvet.stan.syntax.Stmt;
import dev.curvet.stan.syntax.Type;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/** Parses a program's blocks and functions. */
public final class Parser {
  private final Cursor in;
  private final DeclarationParser declarations;
  private final StatementParser statements;
  private final List<Definition> functions = new ArrayList<>();
  private final Map<Block, List<Stmt>> blocks = new EnumMap<>(Block.class);

  private Parser(List<Token> tokens) {
    in = new Cursor(tokens);
    ExpressionParser expressions = new ExpressionParser(in);
    declarations = new DeclarationParser(in, expressions);
    statements = new StatementParser(in, expressions, declarations);
  }

  /**
   * Returns the unchecked tree.
   *
   * @throws ProgramError at the first fault of syntax
   */
  public static Program parse(Source source, Includes includes) {
    Lexer lexer = new Lexer(source, includes);
    Parser parser = new Parser(lexer.tokens);
    parser.program();
    return new Program(source, lexer.included, parser.functions, parser.blocks, 0);
  }

  private void program() {
    for (Block block : Block.values()) {
      if (skipName(block)) {
        in.expect("{", "after '" + block + "'");
        blocks.put(block, body(block));
      }
    }
    if (in.peek().sort() != Sort.END) {
      throw noBlock();
    }
  }

  private boolean skipName(Block block) {
    String[] words = block.toString().split(" ", -1);
    for (int i = 0; i < words.length; i++) {
      if (!in.peek(i).is(words[i])) {
        return false;
      }
    }
    for (int i = 0; i < words.length; i++) {
      in.take();
    }
    return true;
  }

  private ProgramError noBlock() {
    Place at = in.peek().at();
    List<String> names = new ArrayList<>();
    for (Block block : Block.values()) {
      names.add(block.toString());
    }
    for (Block block : Block.values()) {
      if (skipName(block)) {
        return new ProgramError(
            at, "blocks come at most once, in this order: " + String.join(", ", names) + ".");
      }
    }
    String written = in.peek().text();
    written += in.peek(1).sort() == Sort.WORD ? " " + in.peek(1).text() : "";
    return in.expected("a block or the end of the program", NearName.hint(written, names));
  }

  private List<Stmt> body(Block block) {
    if (block != Block.FUNCTIONS && block != Block.DATA && block != Block.PARAMETERS) {
      return statements.sequence(block != Block.MODEL);
    }
    List<Stmt> declared = new ArrayList<>();
    while (!in.skip("}")) {
      if (block == Block.FUNCTIONS) {
        functions.add(function());
      } else if (!in.skip(";")) {
        declarations.declaration(declared, true, false);
      }
    }
    return declared;
  }

  private Definition function() {
    Place at = in.peek().at();
    Type result = in.skip("void") ? Type.Basic.VOID : declarations.unsized();
    Token name = in.newName();
    in.expect("(", "after the name of a function");
    List<Definition.Argument> arguments = new ArrayList<>();
    if (!in.at(")")) {
      do {
        boolean dataOnly = in.skip("data");
        Type type = declarations.unsized();
        Token argument = in.newName();
        arguments.add(new Definition.Argument(argument.at(), argument.text(), type, dataOnly));
      } while (in.skip(","));
    }
    in.expect(")", "or ',' after an argument");
    Stmt body = null;
    if (!in.skip(";")) {
      Place start = in.peek().at();
      in.expect("{", "or ';' after the arguments");
      body = new Stmt.Group(start, statements.sequence(false));
    }
    return new Definition(at, name.text(), result, arguments, body, 0);
  }
}
