package io.athanor.tooling.processor;

import com.sun.source.util.JavacTask;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import javax.annotation.processing.AbstractProcessor;
import javax.annotation.processing.ProcessingEnvironment;
import javax.annotation.processing.RoundEnvironment;
import javax.lang.model.SourceVersion;
import javax.lang.model.element.TypeElement;
import javax.lang.model.util.ElementFilter;
import javax.tools.Diagnostic;

/**
 * Writes the static metamodel, and once javac has written the class files, enhances them and checks their mappings and
 * named queries. The compiler finds it on its class path.
 *
 * <pre>{@code
 * javac -proc:full -Aathanor.check=false -cp athanor-tooling.jar:... shop/Order.java
 * }</pre>
 */
public final class AthanorProcessor extends AbstractProcessor {
    static final String METAMODEL = "athanor.metamodel";
    static final String ENHANCE = "athanor.enhance";
    static final String CHECK = "athanor.check";

    private final List<TypeElement> managed = new ArrayList<>();
    private boolean writesMetamodel;

    /** Called by the compiler. */
    public AthanorProcessor() {}

    @Override
    public Set<String> getSupportedOptions() {
        return Set.of(METAMODEL, ENHANCE, CHECK);
    }

    /** A class with no annotation at all may use an entity's field, and so need enhancing. */
    @Override
    public Set<String> getSupportedAnnotationTypes() {
        return Set.of("*");
    }

    @Override
    public SourceVersion getSupportedSourceVersion() {
        return SourceVersion.latestSupported();
    }

    @Override
    public synchronized void init(ProcessingEnvironment environment) {
        super.init(environment);
        writesMetamodel = isOn(METAMODEL);
        boolean enhances = isOn(ENHANCE);
        boolean checks = isOn(CHECK);
        try {
            if (enhances || checks) {
                JavacTask.instance(environment)
                        .addTaskListener(new AfterCompilation(environment, managed, enhances, checks));
            }
        } catch (IllegalArgumentException | NoClassDefFoundError notJavac) {
            environment
                    .getMessager()
                    .printMessage(
                            Diagnostic.Kind.WARNING,
                            "Athanor enhances and checks entities only under javac. Run with -javaagent:athanor-tooling.jar, and set -A"
                                    + ENHANCE + "=false -A" + CHECK + "=false.");
        }
    }

    @Override
    public boolean process(Set<? extends TypeElement> annotations, RoundEnvironment round) {
        List<TypeElement> sources = List.copyOf(ElementFilter.typesIn(round.getRootElements()));
        sources.stream().flatMap(ManagedClass::within).forEach(managed::add);
        if (writesMetamodel) {
            sources.forEach(new MetamodelWriter(processingEnv, managed)::write);
        }
        return false;
    }

    private boolean isOn(String option) {
        String value = processingEnv.getOptions().getOrDefault(option, "true");
        if (!"true".equals(value) && !"false".equals(value)) {
            processingEnv.getMessager().printMessage(Diagnostic.Kind.ERROR, "-A" + option + " must be true or false.");
        }
        return "true".equals(value);
    }
}
