package dev.quoin.cli;

import java.io.IOException;
import java.lang.classfile.ClassFile;
import java.lang.classfile.ClassFileVersion;
import java.lang.classfile.ClassHierarchyResolver;
import java.lang.classfile.ClassModel;
import java.lang.classfile.ClassTransform;
import java.lang.classfile.CodeTransform;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.stream.Stream;

/**
 * A build step that rewrites the Java 5 class files of a jar as Java 8 ones, with the same code. The JVM verifies old
 * class files slowly, and leaves them out of its ahead-of-time cache, because they have no stack maps.
 */
final class ClassFileUpgrade {
    private ClassFileUpgrade() {}

    /** Upgrades the jar that the only argument names. A jar without old class files is left as it is. */
    static void main(String[] args) throws IOException {
        Path jar = Path.of(args[0]);
        Path copy = Files.copy(jar, Path.of(jar + ".upgraded"), StandardCopyOption.REPLACE_EXISTING);
        if (upgrade(jar, copy)) {
            Files.move(copy, jar, StandardCopyOption.ATOMIC_MOVE);
        } else {
            Files.delete(copy);
        }
    }

    private static boolean upgrade(Path original, Path copy) throws IOException {
        ClassTransform version = (builder, element) -> builder.with(
                element instanceof ClassFileVersion ? ClassFileVersion.of(ClassFile.JAVA_8_VERSION, 0) : element);
        boolean changed = false;
        try (URLClassLoader loader =
                        new URLClassLoader(new URL[] {original.toUri().toURL()});
                FileSystem entries = FileSystems.newFileSystem(copy);
                Stream<Path> paths = Files.walk(entries.getPath("/"))) {
            // With a shared constant pool, unchanged methods would be copied without stack maps.
            ClassFile files = ClassFile.of(
                    ClassFile.StackMapsOption.GENERATE_STACK_MAPS,
                    ClassFile.ConstantPoolSharingOption.NEW_POOL,
                    ClassFile.ClassHierarchyResolverOption.of(ClassHierarchyResolver.ofClassLoading(loader)));
            for (Path path :
                    paths.filter(entry -> entry.toString().endsWith(".class")).toList()) {
                ClassModel model = files.parse(path);
                if (model.majorVersion() < ClassFile.JAVA_6_VERSION) {
                    Files.write(
                            path,
                            files.transformClass(
                                    model,
                                    version.andThen(
                                            ClassTransform.transformingMethodBodies(CodeTransform.ACCEPT_ALL))));
                    changed = true;
                }
            }
        }
        return changed;
    }
}
