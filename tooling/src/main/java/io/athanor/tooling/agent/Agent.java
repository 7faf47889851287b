package io.athanor.tooling.agent;

import io.athanor.internal.enhance.LoadTimeEnhancer;
import io.athanor.spi.EnhancedField;
import java.lang.instrument.ClassFileTransformer;
import java.lang.instrument.Instrumentation;
import java.security.ProtectionDomain;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Enhances classes as they are loaded. The provider must be on the class path or the module path.
 *
 * <pre>{@code
 * java -javaagent:athanor-tooling.jar -cp ... shop.Main
 * }</pre>
 */
public final class Agent implements ClassFileTransformer {
    private static final Module PROVIDER = EnhancedField.class.getModule();

    private final LoadTimeEnhancer enhancer = new LoadTimeEnhancer();
    private final Instrumentation instrumentation;

    private Agent(Instrumentation instrumentation) {
        this.instrumentation = instrumentation;
    }

    /** Called by the JVM. */
    public static void premain(@Nullable String options, Instrumentation instrumentation) {
        // An agent's jar is always on the class path, from where a named module's internals are out of reach.
        Map<String, Set<Module>> exports = Map.of("io.athanor.internal.enhance", Set.of(Agent.class.getModule()));
        instrumentation.redefineModule(PROVIDER, Set.of(), exports, Map.of(), Set.of(), Map.of());
        instrumentation.addTransformer(new Agent(instrumentation));
    }

    @Override
    public byte @Nullable [] transform(
            Module module,
            ClassLoader loader,
            String name,
            Class<?> redefined,
            ProtectionDomain domain,
            byte[] classFile) {
        byte[] enhanced = enhancer.transform(loader, name, redefined, domain, classFile);
        if (enhanced != null && !module.canRead(PROVIDER)) {
            instrumentation.redefineModule(module, Set.of(PROVIDER), Map.of(), Map.of(), Set.of(), Map.of());
        }
        return enhanced;
    }
}
