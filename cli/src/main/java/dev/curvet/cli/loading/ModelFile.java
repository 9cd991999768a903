package dev.curvet.cli.loading;

import dev.curvet.model.Data;
import dev.curvet.target.Target;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.net.URI;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticCollector;
import javax.tools.FileObject;
import javax.tools.ForwardingJavaFileManager;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileManager;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.StandardLocation;
import javax.tools.ToolProvider;

/** Compiles a user's model in memory, and calls its {@code model} method. */
final class ModelFile {
  private static final int ERRORS_SHOWN = 10;

  private final Path file;
  private final String source;
  private final Map<String, ByteArrayOutputStream> classes = new TreeMap<>();

  private ModelFile(Path file, String source) {
    this.file = file;
    this.source = source;
  }

  static Target build(Path file, String source, Data data) {
    var model = new ModelFile(file, source);
    model.compile();
    return model.call(model.entryPoint(), data);
  }

  private void compile() {
    JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
    if (compiler == null) {
      throw new IllegalStateException("this Java has no compiler. A .java model needs a full JDK.");
    }
    var unit =
        new SimpleJavaFileObject(file.toUri(), JavaFileObject.Kind.SOURCE) {
          @Override
          public CharSequence getCharContent(boolean ignoreErrors) {
            return source;
          }

          // As with `java File.java`, the class need not be named after the file.
          @Override
          public boolean isNameCompatible(String simpleName, Kind kind) {
            return !simpleName.endsWith("-info");
          }
        };
    var diagnostics = new DiagnosticCollector<JavaFileObject>();
    List<String> options =
        List.of("-proc:none", "-nowarn", "-classpath", System.getProperty("java.class.path"));
    try (StandardJavaFileManager files = compiler.getStandardFileManager(null, null, null)) {
      files.setLocation(StandardLocation.SOURCE_PATH, List.of());
      if (!compiler
          .getTask(new StringWriter(), inMemory(files), diagnostics, options, null, List.of(unit))
          .call()) {
        throw new IllegalArgumentException(
            diagnostics.getDiagnostics().stream()
                .filter(diagnostic -> diagnostic.getKind() == Diagnostic.Kind.ERROR)
                .limit(ERRORS_SHOWN)
                .map(this::describe)
                .collect(Collectors.joining("\n", file + " does not compile.\n", "")));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private JavaFileManager inMemory(JavaFileManager files) {
    return new ForwardingJavaFileManager<>(files) {
      @Override
      public JavaFileObject getJavaFileForOutput(
          Location location, String name, JavaFileObject.Kind kind, FileObject sibling) {
        return new SimpleJavaFileObject(URI.create("memory:///compiled"), kind) {
          @Override
          public OutputStream openOutputStream() {
            return classes.computeIfAbsent(name, _ -> new ByteArrayOutputStream());
          }
        };
      }
    };
  }

  /** Shows an error as javac does, so that editors can jump to it. */
  private String describe(Diagnostic<? extends JavaFileObject> error) {
    String message = error.getMessage(Locale.ROOT);
    if (error.getPosition() == Diagnostic.NOPOS) {
      return file + ": error: " + message;
    }
    int position = (int) Math.min(error.getPosition(), source.length());
    int start = source.lastIndexOf('\n', position - 1) + 1;
    return "%s:%s: error: %s\n%s\n%s^"
        .formatted(
            file,
            error.getLineNumber(),
            message,
            source.substring(start).lines().findFirst().orElse(""),
            source.substring(start, position).replaceAll("[^\t]", " "));
  }

  private Method entryPoint() {
    var loader =
        new ClassLoader(ModelFile.class.getClassLoader()) {
          // The user's classes come first, so an edited copy of a bundled model is the one run.
          @Override
          protected synchronized Class<?> loadClass(String name, boolean resolve)
              throws ClassNotFoundException {
            ByteArrayOutputStream bytes = classes.get(name);
            if (bytes == null) {
              return super.loadClass(name, resolve);
            }
            Class<?> loaded = findLoadedClass(name);
            return loaded != null
                ? loaded
                : defineClass(name, bytes.toByteArray(), 0, bytes.size());
          }
        };
    List<Method> found =
        classes.keySet().stream()
            .map(name -> load(loader, name))
            .flatMap(type -> Arrays.stream(type.getDeclaredMethods()))
            .filter(ModelFile::isEntryPoint)
            .toList();
    if (found.size() != 1) {
      throw new IllegalArgumentException(
          "%s must have one method `public static Model model(Data data)`, but has %s."
              .formatted(file, found.isEmpty() ? "none" : found.size()));
    }
    return found.getFirst();
  }

  private static Class<?> load(ClassLoader loader, String name) {
    try {
      return loader.loadClass(name);
    } catch (ClassNotFoundException e) {
      throw new IllegalStateException(e);
    }
  }

  private static boolean isEntryPoint(Method method) {
    return method.getName().equals("model")
        && Modifier.isStatic(method.getModifiers())
        && Target.class.isAssignableFrom(method.getReturnType())
        && Arrays.equals(method.getParameterTypes(), new Class<?>[] {Data.class});
  }

  private Target call(Method entryPoint, Data data) {
    try {
      entryPoint.setAccessible(true);
      if (entryPoint.invoke(null, data) instanceof Target target) {
        return target;
      }
      throw new IllegalArgumentException(file + ": model(Data) returned null.");
    } catch (InvocationTargetException | ExceptionInInitializerError e) {
      Throwable cause = Objects.requireNonNullElse(e.getCause(), e);
      if (cause instanceof OutOfMemoryError error) {
        throw error;
      }
      String line =
          Arrays.stream(cause.getStackTrace())
              .filter(frame -> classes.containsKey(frame.getClassName()))
              .findFirst()
              .map(frame -> ":" + frame.getLineNumber())
              .orElse("");
      Object reason = cause instanceof IllegalArgumentException ? cause.getMessage() : cause;
      throw new IllegalArgumentException(file + line + ": " + reason, e);
    } catch (IllegalAccessException e) {
      throw new IllegalStateException(e);
    }
  }
}
