package io.athanor.internal.boot;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.atomic.AtomicBoolean;

/**
 * Loads and verifies, on another core, the classes that the first boot and query will need. That is most of their cost,
 * and the calling thread meanwhile reads the mappings and connects.
 *
 * <p>The thread runs no static initializer and none of the application's code, nothing waits for it, and it ends with
 * the list. Whatever fails here is passed over, since the thread that needs the class will meet the same failure.
 */
final class Preloading implements Runnable {
    /** The classes in the order of their first use. {@code PreloadingTest} writes it anew when it has gone stale. */
    private static final String LIST = "first-classes.txt";

    private static final AtomicBoolean STARTED = new AtomicBoolean();

    private Preloading() {}

    static void startOnce() {
        if (Runtime.getRuntime().availableProcessors() > 1 && !STARTED.getAndSet(true)) {
            try {
                Thread thread = new Thread(null, new Preloading(), "athanor-preloading", 0, false);
                thread.setDaemon(true);
                thread.start();
            } catch (SecurityException | OutOfMemoryError noThread) {
                // The classes then load as they are needed.
            }
        }
    }

    @Override
    public void run() {
        try (InputStream list = Preloading.class.getResourceAsStream(LIST)) {
            if (list != null) {
                for (String name : new String(list.readAllBytes(), StandardCharsets.US_ASCII).split("\n", -1)) {
                    link(name.strip());
                }
            }
        } catch (IOException | RuntimeException loaderClosed) {
            // The application has been stopped already.
        }
    }

    @SuppressWarnings("ReturnValueIgnored") // Reflection has the JVM link the class, for which there is no other call.
    private static void link(String name) {
        try {
            Class.forName(name, false, Preloading.class.getClassLoader()).getFields();
        } catch (ClassNotFoundException | LinkageError absent) {
            // It has been renamed, or needs a library that the application does without.
        }
    }
}
