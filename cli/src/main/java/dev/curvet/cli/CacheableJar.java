package dev.curvet.cli;

import java.io.IOException;
import java.lang.classfile.ClassFile;
import java.lang.classfile.ClassFileVersion;
import java.lang.classfile.ClassHierarchyResolver;
import java.lang.classfile.ClassTransform;
import java.lang.classfile.CodeTransform;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;

/**
 * Copies a jar, with its classes in a format that the JVM's start-up cache takes. Picocli is built
 * for Java 5, and would otherwise be read and verified anew at each start.
 */
final class CacheableJar {
  private static final ClassTransform UPGRADE =
      ClassTransform.transformingMethodBodies(CodeTransform.ACCEPT_ALL)
          .andThen(
              (builder, element) ->
                  builder.with(
                      element instanceof ClassFileVersion
                          ? ClassFileVersion.of(ClassFile.JAVA_8_VERSION, 0)
                          : element));

  private CacheableJar() {}

  /** Takes the jar, which must be on the class path too, and the name of its copy. */
  public static void main(String[] args) throws IOException {
    var resolver = ClassHierarchyResolver.ofResourceParsing(CacheableJar.class.getClassLoader());
    ClassFile files =
        ClassFile.of(
            ClassFile.ClassHierarchyResolverOption.of(
                ClassHierarchyResolver.defaultResolver().orElse(resolver)),
            ClassFile.StackMapsOption.GENERATE_STACK_MAPS);
    try (var in = new ZipFile(args[0]);
        var out = new ZipOutputStream(Files.newOutputStream(Path.of(args[1])))) {
      for (ZipEntry entry : Collections.list(in.entries())) {
        if (entry.getName().endsWith(".class") && !entry.getName().startsWith("META-INF/")) {
          byte[] old = in.getInputStream(entry).readAllBytes();
          out.putNextEntry(new ZipEntry(entry.getName()));
          out.write(files.transformClass(files.parse(old), UPGRADE));
        }
      }
    }
  }
}
