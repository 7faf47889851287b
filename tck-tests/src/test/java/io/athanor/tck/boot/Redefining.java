package io.athanor.tck.boot;

import java.io.IOException;
import java.io.InputStream;
import java.util.function.Predicate;

/** Defines some classes of the class path anew, as a server does for each deployment. */
class Redefining extends ClassLoader {
    private final Predicate<String> own;

    Redefining(Predicate<String> own) {
        super(Redefining.class.getClassLoader());
        this.own = own;
    }

    @Override
    protected synchronized Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
        if (!own.test(name)) {
            return super.loadClass(name, resolve);
        }
        Class<?> known = findLoadedClass(name);
        return known != null ? known : findClass(name);
    }

    @Override
    protected Class<?> findClass(String name) throws ClassNotFoundException {
        try (InputStream file = getParent().getResourceAsStream(name.replace('.', '/') + ".class")) {
            if (file == null) {
                throw new ClassNotFoundException(name);
            }
            byte[] bytes = file.readAllBytes();
            return defineClass(name, bytes, 0, bytes.length);
        } catch (IOException e) {
            throw new ClassNotFoundException(name, e);
        }
    }
}
