package io.athanor;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The engine's layers, as docs/architecture.md draws them. */
class LayersTest {

    private static final String INTERNAL = "io.athanor.internal.";

    private static final List<String> TOP_TO_BOTTOM = List.of(
            "boot",
            "session",
            "lifecycle",
            "flush",
            "load",
            "events",
            "immediate",
            "cache",
            "state",
            "transaction",
            "query",
            "metamodel",
            "schema",
            "mapping",
            "model",
            "enhance",
            "access",
            "jdbc",
            "dialect",
            "sql",
            "config",
            "text");

    private static final JavaClasses ENGINE = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("io.athanor.internal");

    @Test
    void everyPackageIsInALayer() {
        assertThat(ENGINE.stream().map(LayersTest::layerOf).distinct())
                .containsExactlyInAnyOrderElementsOf(TOP_TO_BOTTOM);
    }

    private static String layerOf(JavaClass type) {
        return type.getPackageName().substring(INTERNAL.length()).replaceFirst("\\..*", "");
    }

    @Test
    void aLayerUsesOnlyThoseBelowIt() {
        for (int i = 1; i < TOP_TO_BOTTOM.size(); i++) {
            String[] above = TOP_TO_BOTTOM.subList(0, i).stream()
                    .map(layer -> INTERNAL + layer + "..")
                    .toArray(String[]::new);
            noClasses()
                    .that()
                    .resideInAPackage(INTERNAL + TOP_TO_BOTTOM.get(i) + "..")
                    .should()
                    .dependOnClassesThat()
                    .resideInAnyPackage(above)
                    .check(ENGINE);
        }
    }

    @Test
    void noPackagesFormACycle() {
        slices().matching(INTERNAL + "(**)").should().beFreeOfCycles().check(ENGINE);
    }

    @Test
    void onlyTheDialectLayerKnowsADatabase() {
        noClasses()
                .that()
                .resideOutsideOfPackage(INTERNAL + "dialect..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("..derby", "..postgresql", "..h2", "..mariadb")
                .check(ENGINE);
    }
}
