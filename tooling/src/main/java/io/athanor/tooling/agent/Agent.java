package io.athanor.tooling.agent;

import io.athanor.internal.enhance.LoadTimeEnhancer;
import java.lang.instrument.ClassFileTransformer;
import java.lang.instrument.Instrumentation;
import java.security.ProtectionDomain;
import org.jspecify.annotations.Nullable;

/**
 * Enhances classes as they are loaded. The provider must be on the class path.
 *
 * <pre>{@code
 * java -javaagent:athanor-tooling.jar -cp ... shop.Main
 * }</pre>
 */
public final class Agent implements ClassFileTransformer {
    private final LoadTimeEnhancer enhancer = new LoadTimeEnhancer();

    private Agent() {}

    /** Called by the JVM. */
    public static void premain(@Nullable String options, Instrumentation instrumentation) {
        instrumentation.addTransformer(new Agent());
    }

    @Override
    public byte @Nullable [] transform(
            ClassLoader loader, String name, Class<?> redefined, ProtectionDomain domain, byte[] classFile) {
        return enhancer.transform(loader, name, redefined, domain, classFile);
    }
}
