package dev.quoin.memory;

import java.io.IOException;
import java.lang.classfile.AttributedElement;
import java.lang.classfile.Attributes;
import java.lang.classfile.ClassFile;
import java.lang.classfile.ClassModel;
import java.lang.classfile.ClassTransform;
import java.lang.classfile.MethodModel;
import java.lang.classfile.MethodTransform;
import java.lang.classfile.attribute.CodeAttribute;
import java.lang.classfile.attribute.StackMapTableAttribute;
import java.lang.constant.ClassDesc;
import java.lang.reflect.AccessFlag;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/**
 * A build step that pads the {@link NotInlined} methods with no-ops. Only the JDK's own classes can ask HotSpot not to
 * inline them.
 */
final class MethodPadding {
    /** HotSpot inlines no method with more bytecodes than this. */
    static final int INLINE_LIMIT = 325;

    private MethodPadding() {}

    /** Rewrites the class files in the folder that the only argument names. */
    static void main(String[] args) throws IOException {
        try (Stream<Path> paths = Files.walk(Path.of(args[0]))) {
            for (Path path :
                    paths.filter(file -> file.toString().endsWith(".class")).toList()) {
                // The stack maps stay true, and computing them anew would need every class that the code names.
                ClassFile files = ClassFile.of(ClassFile.StackMapsOption.DROP_STACK_MAPS);
                ClassModel model = files.parse(path);
                if (model.methods().stream().anyMatch(method -> needsPadding(model, method))) {
                    Files.write(
                            path,
                            files.transformClass(
                                    model,
                                    ClassTransform.transformingMethods(method -> needsPadding(model, method), pad())));
                }
            }
        }
    }

    private static MethodTransform pad() {
        return (method, element) -> {
            if (element instanceof CodeAttribute code) {
                method.withCode(padded -> {
                    for (int length = code.codeLength(); length <= INLINE_LIMIT; length++) {
                        padded.nop();
                    }
                    code.forEach(padded);
                    code.findAttribute(Attributes.stackMapTable())
                            .ifPresent(maps -> padded.with(StackMapTableAttribute.of(maps.entries())));
                });
            } else {
                method.with(element);
            }
        };
    }

    private static boolean needsPadding(ClassModel owner, MethodModel method) {
        boolean takesObjects =
                !method.methodTypeSymbol().parameterList().stream().allMatch(ClassDesc::isPrimitive);
        return (isMarked(method) || (isMarked(owner) && method.flags().has(AccessFlag.PUBLIC) && takesObjects))
                && method.findAttribute(Attributes.code()).orElseThrow().codeLength() <= INLINE_LIMIT;
    }

    private static boolean isMarked(AttributedElement element) {
        return element.findAttribute(Attributes.runtimeInvisibleAnnotations()).stream()
                .flatMap(attribute -> attribute.annotations().stream())
                .anyMatch(annotation ->
                        annotation.classSymbol().descriptorString().equals(NotInlined.class.descriptorString()));
    }
}
