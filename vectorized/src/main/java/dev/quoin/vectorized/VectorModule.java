package dev.quoin.vectorized;

import java.lang.reflect.Method;

/**
 * Finds the JDK's vector module. An application adds it with a JVM flag. Quoin's own launchers instead let this class
 * load it on first use, since the flag costs every short job a warning and most of the ahead-of-time cache.
 */
final class VectorModule {
    private static final String NAME = "jdk.incubator.vector";
    private static final String INTERNAL_PACKAGE = "jdk.internal.module";

    private VectorModule() {}

    /** Returns whether the module is there or may be loaded, without loading it. */
    static boolean isOffered() {
        return ModuleLayer.boot().findModule(NAME).isPresent()
                || (Boolean.getBoolean("quoin.loadVectorModule")
                        && Object.class.getModule().isExported(INTERNAL_PACKAGE, VectorModule.class.getModule()));
    }

    /** Returns whether the module can be used, and loads it if need be. */
    static boolean isUsable() {
        return ModuleLayer.boot().findModule(NAME).isPresent() || (isOffered() && Late.LOADED);
    }

    /**
     * Returns the vector width that the module would prefer, or 0 unless the launcher lets this class ask the JVM
     * itself.
     */
    static int bitsOfJvm() {
        try {
            Method lanes =
                    Class.forName("jdk.internal.vm.vector.VectorSupport").getMethod("getMaxLaneCount", Class.class);
            // A processor may have wider vectors for floats than for integers, and for those than for bytes.
            return SimdWidth.supported(Math.min(
                    (int) lanes.invoke(null, byte.class) * Byte.SIZE,
                    (int) lanes.invoke(null, double.class) * Double.SIZE));
        } catch (ReflectiveOperationException | LinkageError e) {
            return Kernels.SCALAR;
        }
    }

    private static final class Late {
        static final boolean LOADED = load();

        /**
         * The method is internal to the JDK. If a later JDK lacks it, the scalar kernels run and a note names the flag.
         */
        private static boolean load() {
            try {
                return Class.forName(INTERNAL_PACKAGE + ".Modules")
                                .getMethod("loadModule", String.class)
                                .invoke(null, NAME)
                        != null;
            } catch (ReflectiveOperationException | LinkageError e) {
                return false;
            }
        }
    }
}
