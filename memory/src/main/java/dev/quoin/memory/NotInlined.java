package dev.quoin.memory;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks a method with a hot loop that the JIT should compile on its own. On a class, it marks every public method that
 * has a parameter other than a primitive. The build applies it with {@link MethodPadding}, and a build without that
 * step is only slower.
 *
 * <p>An access to a segment is hundreds of bytecodes once it is inlined. A caller that takes in several loops therefore
 * reaches the JIT's size limit, and the accesses in its last loop stay calls, which makes that loop two or three times
 * as slow. A loop that is compiled on its own also has all registers to itself, and is compiled once instead of into
 * every caller.
 */
@Retention(RetentionPolicy.CLASS)
@Target({ElementType.METHOD, ElementType.TYPE})
public @interface NotInlined {}
