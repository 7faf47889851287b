package io.athanor.tooling.processor;

import com.sun.source.util.TaskEvent;
import com.sun.source.util.TaskListener;
import com.sun.source.util.TreePath;
import com.sun.source.util.Trees;
import io.athanor.internal.enhance.Enhancer;
import io.athanor.spi.EnhancedField;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import javax.annotation.processing.ProcessingEnvironment;
import javax.lang.model.SourceVersion;
import javax.lang.model.element.TypeElement;
import javax.tools.Diagnostic;

/** Waits for javac to write its last class file, then enhances those that it wrote and checks the result. */
final class AfterCompilation implements TaskListener {
    private final ProcessingEnvironment environment;
    private final List<TypeElement> managed;
    private final boolean enhances;
    private final boolean checks;
    private final Map<TypeElement, TreePath> sources = new LinkedHashMap<>();
    private final Set<String> written = new LinkedHashSet<>();
    private Map<String, String> modules = Map.of();
    private boolean analysing;
    private boolean readsProvider;

    /** @param managed is filled as the sources are processed */
    AfterCompilation(ProcessingEnvironment environment, List<TypeElement> managed, boolean enhances, boolean checks) {
        this.environment = environment;
        this.managed = managed;
        this.enhances = enhances;
        this.checks = checks;
    }

    /** Notes where the classes are declared, and the modules. The compiler forgets those as it goes on. */
    @Override
    public void started(TaskEvent event) {
        if (event.getKind() == TaskEvent.Kind.ANALYZE && !analysing && isClass(event.getTypeElement())) {
            analysing = true;
            ModuleGraph graph = new ModuleGraph(environment.getElementUtils());
            modules = graph.modulesByPackage();
            readsProvider = graph.canUse(event.getTypeElement(), "io.athanor", EnhancedField.class.getName());
            managed.forEach(
                    type -> sources.put(type, Trees.instance(environment).getPath(type)));
        }
    }

    @Override
    public void finished(TaskEvent event) {
        if (event.getKind() == TaskEvent.Kind.GENERATE) {
            written.add(binaryName(event.getTypeElement()));
        } else if (event.getKind() == TaskEvent.Kind.COMPILATION && !written.isEmpty()) {
            try {
                finish(new CompiledClasses(environment.getFiler(), modules));
            } catch (IOException | UncheckedIOException e) {
                environment
                        .getMessager()
                        .printMessage(Diagnostic.Kind.ERROR, "Athanor cannot process the class files: " + e);
            }
        }
    }

    private void finish(CompiledClasses classes) throws IOException {
        if (enhances) {
            Enhancer enhancer = new Enhancer(name -> classes.getResourceAsStream(name + ".class"));
            for (String name : written) {
                Path file = classes.output().resolve(name.replace('.', '/') + ".class");
                byte[] enhanced = Files.exists(file) ? enhancer.enhance(Files.readAllBytes(file)) : null;
                if (enhanced != null && !readsProvider) {
                    environment
                            .getMessager()
                            .printMessage(
                                    Diagnostic.Kind.ERROR,
                                    name
                                            + " cannot be enhanced, since it could not call Athanor. Add 'requires io.athanor;' to its module, or athanor-provider to the class path. Or set -A"
                                            + AthanorProcessor.ENHANCE + "=false.");
                    return;
                } else if (enhanced != null) {
                    Files.write(file, enhanced);
                }
            }
        }
        // After an error of its own, javac leaves classes unwritten, and the checks would only report that.
        if (checks
                && !managed.isEmpty()
                && managed.stream().map(this::binaryName).allMatch(written::contains)) {
            new UnitCheck(classes, environment, sources).run();
        }
    }

    /** The declaration of a module or a package is analysed under a stand-in, which belongs to no module. */
    private static boolean isClass(TypeElement type) {
        return SourceVersion.isIdentifier(type.getSimpleName());
    }

    private String binaryName(TypeElement type) {
        return environment.getElementUtils().getBinaryName(type).toString();
    }
}
