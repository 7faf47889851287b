package io.athanor.example;

import io.athanor.Loading;
import jakarta.enterprise.inject.se.SeContainer;
import jakarta.enterprise.inject.se.SeContainerInitializer;
import java.util.logging.Handler;
import java.util.logging.Level;
import java.util.logging.LogRecord;
import java.util.logging.Logger;

/** Runs the catalogue in Java SE, and shows the statements that each step sends. */
public final class Tour {
    private static final Logger SQL = Logger.getLogger("io.athanor.sql");
    private static final String MELTING_POINT = "melting point";

    private Tour() {}

    public static void main(String[] arguments) {
        printStatements();
        step("Start CDI, JTA and Derby, and create the schema");
        try (SeContainer container = SeContainerInitializer.newInstance().initialize()) {
            Catalogue catalogue = container.select(Catalogue.class).get();

            step("Store a three-level hierarchy, with keyed maps");
            catalogue.add(
                    new Element("lead", 82).measure(MELTING_POINT, 327.5).measure("density", 11.34),
                    new Acid("vinegar", "CH3COOH", 4.76).measure(MELTING_POINT, 16.6),
                    new Element("mercury", 80).measure(MELTING_POINT, -38.8),
                    new Compound("cinnabar", "HgS").measure("density", 8.1));

            step("Load it with @Subtypes(BATCH): the base table, then each subclass that is there");
            catalogue.all().forEach(substance -> show(substance.describe()));

            step("Load it with JOIN: one statement");
            catalogue.all(Loading.JOIN).forEach(substance -> show(substance.describe()));

            step("Read one key of every substance's map: one statement for all the maps");
            show(MELTING_POINT + ": " + catalogue.amounts(MELTING_POINT));

            step("Change one entry of a map");
            catalogue.measure("lead", MELTING_POINT, 327.46);

            step("Fail after an insert, which rolls back");
            try {
                catalogue.transmute();
            } catch (IllegalStateException e) {
                show("rolled back: " + e.getMessage());
            }
            show(catalogue.count() + " substances");
            show("elements announced after a commit: "
                    + container.select(Announcer.class).get().elements());
        }
    }

    private static void step(String title) {
        System.out.println("\n== " + title);
    }

    private static void show(String result) {
        System.out.println("   -> " + result);
    }

    private static void printStatements() {
        Logger.getLogger("").setLevel(Level.WARNING);
        SQL.setLevel(Level.FINE);
        SQL.setUseParentHandlers(false);
        SQL.addHandler(new Handler() {
            @Override
            public void publish(LogRecord statement) {
                System.out.println("   " + statement.getMessage());
            }

            @Override
            public void flush() {}

            @Override
            public void close() {}
        });
    }
}
