package io.athanor.tooling.processor;

import jakarta.persistence.Entity;
import jakarta.persistence.NamedEntityGraph;
import jakarta.persistence.NamedNativeQuery;
import jakarta.persistence.NamedQuery;
import jakarta.persistence.SqlResultSetMapping;
import java.io.IOException;
import java.io.Writer;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import javax.annotation.processing.FilerException;
import javax.annotation.processing.ProcessingEnvironment;
import javax.lang.model.SourceVersion;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.MirroredTypeException;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.ElementFilter;
import javax.tools.Diagnostic;

/** Writes the standard's canonical metamodel: {@code Book_} for {@code Book}, and {@code Outer_.Inner_} for a nested class. */
final class MetamodelWriter {
    private static final String METAMODEL = "jakarta.persistence.metamodel.";

    private final ProcessingEnvironment environment;
    private final List<TypeElement> compiled;
    private final TypeNames names;

    /** @param compiled the managed classes of this compilation, all of which get a metamodel class */
    MetamodelWriter(ProcessingEnvironment environment, List<TypeElement> compiled) {
        this.environment = environment;
        this.compiled = compiled;
        this.names = new TypeNames(environment.getTypeUtils(), environment.getElementUtils());
    }

    void write(TypeElement topLevel) {
        if (!needsClass(topLevel)) {
            return;
        }
        String packageName = environment
                .getElementUtils()
                .getPackageOf(topLevel)
                .getQualifiedName()
                .toString();
        try (Writer file = environment
                .getFiler()
                .createSourceFile(canonicalName(topLevel), topLevel)
                .openWriter()) {
            file.write(packageName.isEmpty() ? "" : "package " + packageName + ";\n\n");
            file.write("@SuppressWarnings({\"all\", \"rawtypes\", \"deprecation\"})\n");
            if (new ModuleGraph(environment.getElementUtils())
                    .canUse(topLevel, "java.compiler", "javax.annotation.processing.Generated")) {
                file.write("@javax.annotation.processing.Generated(\"" + AthanorProcessor.class.getName() + "\")\n");
            }
            file.write(source(topLevel, "public abstract class "));
        } catch (FilerException exists) {
            environment
                    .getMessager()
                    .printMessage(
                            Diagnostic.Kind.NOTE, canonicalName(topLevel) + " is there already, and is left as it is.");
        } catch (IOException e) {
            environment
                    .getMessager()
                    .printMessage(
                            Diagnostic.Kind.ERROR, "Cannot write " + canonicalName(topLevel) + ": " + e, topLevel);
        }
    }

    private boolean needsClass(TypeElement type) {
        return names.isVisible(type.asType())
                && ManagedClass.within(type).findAny().isPresent();
    }

    private String source(TypeElement type, String modifiers) {
        String header = modifiers + type.getSimpleName() + "_";
        StringBuilder body = new StringBuilder();
        if (ManagedClass.isManaged(type)) {
            ManagedClass managed = new ManagedClass(type);
            header = "@" + METAMODEL + "StaticMetamodel(" + type + ".class)\n" + header
                    + managed.managedSuperclass()
                            .filter(this::hasClass)
                            .map(parent -> " extends " + canonicalName(parent))
                            .orElse("");
            fields(managed).values().forEach(field -> body.append(field).append(";\n"));
        }
        ElementFilter.typesIn(type.getEnclosedElements()).stream()
                .filter(this::needsClass)
                .forEach(nested -> body.append("\n").append(source(nested, "public abstract static class ")));
        return header + " {\n" + body.toString().indent(4) + "}\n";
    }

    private boolean hasClass(TypeElement type) {
        return compiled.contains(type)
                ? needsClass(type)
                : environment.getElementUtils().getTypeElement(canonicalName(type)) != null;
    }

    /** By name. Where an attribute is spelt like its own constant, the attribute wins. */
    private Map<String, String> fields(ManagedClass managed) {
        TypeElement type = managed.element();
        Map<String, String> fields = new LinkedHashMap<>();
        variable(fields, METAMODEL + managed.kind() + "<" + type + ">", "class_");
        for (ManagedClass.Member attribute : managed.attributes()) {
            constant(fields, "", attribute.name());
            // A property may be spelt like a keyword, as that of isDefault() is. No field can be.
            if (names.isVisible(attribute.type()) && SourceVersion.isName(attribute.name())) {
                variable(fields, METAMODEL + attributeType(type, attribute), attribute.name());
            }
        }
        for (NamedQuery query : type.getAnnotationsByType(NamedQuery.class)) {
            query(fields, query.name(), query::resultClass);
        }
        for (NamedNativeQuery query : type.getAnnotationsByType(NamedNativeQuery.class)) {
            query(fields, query.name(), query::resultClass);
        }
        for (NamedEntityGraph graph : type.getAnnotationsByType(NamedEntityGraph.class)) {
            String name = graph.name().isEmpty() ? entityName(type) : graph.name();
            constant(fields, "GRAPH_", name);
            variable(fields, "jakarta.persistence.EntityGraph<" + type + ">", "_" + identifier(name));
        }
        for (SqlResultSetMapping mapping : type.getAnnotationsByType(SqlResultSetMapping.class)) {
            constant(fields, "MAPPING_", mapping.name());
        }
        return fields;
    }

    private String attributeType(TypeElement owner, ManagedClass.Member attribute) {
        if (!attribute.isPlural()) {
            return "SingularAttribute<" + owner + ", " + names.of(attribute.type()) + ">";
        }
        List<TypeMirror> entry = names.argumentsAs(attribute.type(), Map.class);
        if (entry != null) {
            List<TypeMirror> group = names.argumentsAs(entry.get(1), Collection.class);
            return "MapAttribute<" + owner + ", " + names.of(entry.get(0)) + ", "
                    + names.of(group == null ? entry.get(1) : group.get(0)) + ">";
        }
        for (Class<?> kind : List.of(List.class, Set.class, Collection.class)) {
            List<TypeMirror> element = names.argumentsAs(attribute.type(), kind);
            if (element != null) {
                return kind.getSimpleName() + "Attribute<" + owner + ", " + names.of(element.get(0)) + ">";
            }
        }
        // A collection that is none of the JDK's, such as a large one.
        List<? extends TypeMirror> own =
                attribute.type() instanceof DeclaredType declared ? declared.getTypeArguments() : List.of();
        return "CollectionAttribute<" + owner + ", " + (own.isEmpty() ? "Object" : names.of(own.get(0))) + ">";
    }

    private void query(Map<String, String> fields, String name, Supplier<Class<?>> resultClass) {
        constant(fields, "QUERY_", name);
        String result;
        try {
            result = resultClass.get().getName();
        } catch (MirroredTypeException onlyAMirror) {
            result = names.of(onlyAMirror.getTypeMirror());
        }
        if (!result.equals("void")) {
            variable(fields, "jakarta.persistence.TypedQueryReference<" + result + ">", "_" + identifier(name) + "_");
        }
    }

    private void constant(Map<String, String> fields, String prefix, String value) {
        String name = prefix
                + identifier(value.replaceAll("(?<=\\p{Ll})(?=\\p{Lu})", "_").toUpperCase(Locale.ROOT));
        fields.putIfAbsent(
                name,
                "public static final String " + name + " = "
                        + environment.getElementUtils().getConstantExpression(value));
    }

    private static void variable(Map<String, String> fields, String type, String name) {
        fields.put(name, "public static volatile " + type + " " + name);
    }

    private static String identifier(String text) {
        return text.replaceAll("\\P{javaJavaIdentifierPart}", "_");
    }

    private static String entityName(TypeElement type) {
        Entity entity = type.getAnnotation(Entity.class);
        return entity == null || entity.name().isEmpty() ? type.getSimpleName().toString() : entity.name();
    }

    private static String canonicalName(TypeElement type) {
        return (type.getEnclosingElement() instanceof TypeElement outer
                        ? canonicalName(outer) + "." + type.getSimpleName()
                        : type.getQualifiedName())
                + "_";
    }
}
