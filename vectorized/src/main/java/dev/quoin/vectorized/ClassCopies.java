package dev.quoin.vectorized;

import java.io.InputStream;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.util.Objects;

/**
 * Specialises a class by defining hidden copies of it. The JIT profiles and compiles each copy separately and treats
 * its class data as a constant, so one source serves every operator, vector width and program as fast as dedicated
 * code.
 *
 * <p>A class to be copied must not name its own type in a signature, nor have nested classes or lambdas. It should be
 * {@link NotInlined}: the callers of a later copy are already hot, and would inline its loops before those have a
 * profile.
 */
public final class ClassCopies {

    private ClassCopies() {}

    /**
     * Copies {@code original}, which must lie in the package of {@code lookup}, and returns an instance of the copy,
     * made by the constructor without parameters.
     */
    public static <T> T instantiate(
            MethodHandles.Lookup lookup, Class<? extends T> original, Class<T> type, Object data) {
        try (InputStream file = original.getResourceAsStream(original.getSimpleName() + ".class")) {
            byte[] bytes = Objects.requireNonNull(file, original.getName()).readAllBytes();
            MethodHandles.Lookup copy = lookup.defineHiddenClassWithClassData(bytes, data, true);
            return type.cast(copy.findConstructor(copy.lookupClass(), MethodType.methodType(void.class))
                    .invoke());
        } catch (Throwable e) {
            throw new IllegalStateException("could not copy " + original, e);
        }
    }

    /** Returns the class data of the copy that made {@code lookup}. */
    static <T> T data(MethodHandles.Lookup lookup, Class<T> type) {
        try {
            return Objects.requireNonNull(MethodHandles.classData(lookup, "_", type), "not a copy");
        } catch (IllegalAccessException e) {
            throw new IllegalStateException(e);
        }
    }
}
