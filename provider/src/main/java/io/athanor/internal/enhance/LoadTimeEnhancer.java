package io.athanor.internal.enhance;

import jakarta.persistence.spi.ClassTransformer;
import java.lang.ref.WeakReference;
import java.security.ProtectionDomain;
import java.util.Collections;
import java.util.Map;
import java.util.Objects;
import java.util.WeakHashMap;
import org.jspecify.annotations.Nullable;

/** Enhances classes as they are loaded, for a container or for the agent. */
public final class LoadTimeEnhancer implements ClassTransformer {
    /** Among these are the classes that enhancing itself loads. Looking into one of those would be circular. */
    private static final String[] NEVER = {
        "java/", "javax/", "jdk/", "sun/", "jakarta/", "org/objectweb/asm/", "io/athanor/internal/"
    };

    private final Map<ClassLoader, Enhancer> enhancers = Collections.synchronizedMap(new WeakHashMap<>());

    /** Returns null for a class that stays as it is. One that cannot be read is logged, and loads unchanged. */
    @Override
    public byte @Nullable [] transform(
            @Nullable ClassLoader loader,
            @Nullable String name,
            @Nullable Class<?> redefined,
            @Nullable ProtectionDomain domain,
            byte[] classFile) {
        if (loader == null || name == null) {
            return null;
        }
        String internalName = name.replace('.', '/');
        for (String prefix : NEVER) {
            if (internalName.startsWith(prefix)) {
                return null;
            }
        }
        try {
            return enhancers
                    .computeIfAbsent(loader, LoadTimeEnhancer::enhancerOf)
                    .enhance(classFile);
        } catch (RuntimeException e) {
            System.getLogger("io.athanor.enhance").log(System.Logger.Level.WARNING, name + " was not enhanced: " + e);
            return null;
        }
    }

    private static Enhancer enhancerOf(ClassLoader loader) {
        WeakReference<ClassLoader> weak = new WeakReference<>(loader);
        return new Enhancer(name -> Objects.requireNonNull(weak.get()).getResourceAsStream(name + ".class"));
    }
}
