package io.athanor.tck.support;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.junit.jupiter.api.extension.ConditionEvaluationResult;
import org.junit.jupiter.api.extension.ExecutionCondition;
import org.junit.jupiter.api.extension.Extension;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.ExtensionContext.Namespace;
import org.junit.jupiter.api.extension.ExtensionContext.Store;
import org.junit.jupiter.api.extension.ParameterContext;
import org.junit.jupiter.api.extension.ParameterResolver;
import org.junit.jupiter.api.extension.TestTemplateInvocationContext;
import org.junit.jupiter.api.extension.TestTemplateInvocationContextProvider;

/** Turns a {@link DatabaseTest} into one run per database. JUnit closes what is kept in its stores. */
final class EachDatabase implements TestTemplateInvocationContextProvider {
    @Override
    public boolean supportsTestTemplate(ExtensionContext context) {
        return true;
    }

    @Override
    public Stream<TestTemplateInvocationContext> provideTestTemplateInvocationContexts(ExtensionContext context) {
        DatabaseTest test = context.getRequiredTestMethod().getAnnotation(DatabaseTest.class);
        Vendor[] vendors = context.getRoot()
                .getStore(Namespace.GLOBAL)
                .getOrComputeIfAbsent(Vendor.class, key -> Vendor.chosen().toArray(Vendor[]::new), Vendor[].class);
        ExtensionContext testClass = context.getParent().orElseThrow();
        return Arrays.stream(vendors)
                .limit(test.once() || isRepeat(context) ? 1 : vendors.length)
                .map(vendor -> new Run(vendor, test, testClass));
    }

    /** Whether this is the enhanced run of a test that has had its plain one. */
    private static boolean isRepeat(ExtensionContext context) {
        return Boolean.getBoolean(Enhanced.PROPERTY)
                && !context.getRequiredTestMethod().isAnnotationPresent(Enhanced.class)
                && !context.getRequiredTestClass().isAnnotationPresent(Enhanced.class);
    }

    private record Run(Vendor vendor, DatabaseTest test, ExtensionContext testClass)
            implements TestTemplateInvocationContext, ExecutionCondition, ParameterResolver {
        @Override
        public String getDisplayName(int invocationIndex) {
            return vendor.toString();
        }

        @Override
        public List<Extension> getAdditionalExtensions() {
            return List.of(this);
        }

        @Override
        public ConditionEvaluationResult evaluateExecutionCondition(ExtensionContext context) {
            return Arrays.stream(test.needs())
                    .filter(capability -> !vendor.has(capability))
                    .findFirst()
                    .map(missing -> ConditionEvaluationResult.disabled(vendor + " lacks " + missing))
                    .orElse(ConditionEvaluationResult.enabled(null));
        }

        @Override
        public boolean supportsParameter(ParameterContext parameter, ExtensionContext context) {
            Class<?> type = parameter.getParameter().getType();
            return type == Unit.class || type == TestDatabase.class;
        }

        @Override
        public Object resolveParameter(ParameterContext parameter, ExtensionContext context) {
            return store(context)
                    .getOrComputeIfAbsent(
                            parameter.getParameter().getType(),
                            type -> type == Unit.class ? sharedSchema().nextUnit() : new TestDatabase(vendor));
        }

        private SharedSchema sharedSchema() {
            Entities entities = Stream.<Class<?>>iterate(
                            testClass.getRequiredTestClass(), Objects::nonNull, Class::getEnclosingClass)
                    .map(type -> type.getAnnotation(Entities.class))
                    .filter(Objects::nonNull)
                    .findFirst()
                    .orElseThrow(
                            () -> new IllegalStateException("A test that takes a Unit needs @Entities on its class."));
            return store(testClass)
                    .getOrComputeIfAbsent(entities, key -> new SharedSchema(vendor, key), SharedSchema.class);
        }

        private Store store(ExtensionContext context) {
            return context.getStore(Namespace.create(vendor));
        }
    }
}
