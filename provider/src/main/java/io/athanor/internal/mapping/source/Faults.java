package io.athanor.internal.mapping.source;

import jakarta.persistence.PersistenceException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/** What is wrong with a unit's mappings, gathered so that it can be reported all at once. */
public final class Faults {
    private final Set<String> messages = new LinkedHashSet<>();
    private final Set<String> warnings = new HashSet<>();
    private final Map<String, Set<String>> ignored = new TreeMap<>();

    private final Map<String, String> places = new HashMap<>();

    /** Notes the file and line that map a class or an attribute, for any fault that is found in it later. */
    public void locate(String classOrAttribute, String place) {
        places.put(classOrAttribute, place);
    }

    public void add(String where, String problem) {
        add(new MappingFault(where, problem));
    }

    public void add(MappingFault fault) {
        if (fault.getMessage() != null) {
            messages.add(placeOf(fault.where()) + fault.getMessage());
        }
    }

    /** That of the attribute, or else of the nearest thing that holds it. */
    private String placeOf(String path) {
        String place = places.get(path);
        if (place != null) {
            return place + ": ";
        }
        return path.contains(".") ? placeOf(path.substring(0, path.lastIndexOf('.'))) : "";
    }

    /** Logs what the standard allows, but is unlikely to be meant. */
    public void warn(String where, String problem) {
        if (warnings.add(where + ": " + problem)) {
            System.getLogger("io.athanor.mapping").log(System.Logger.Level.WARNING, where + ": " + problem);
        }
    }

    /** Notes an annotation of another provider, or of the standard before it moved to {@code jakarta}. */
    void ignore(Class<?> annotation, Class<?> user) {
        ignored.computeIfAbsent(annotation.getName(), name -> new TreeSet<>()).add(user.getSimpleName());
    }

    /** Logs those annotations in one line, since what they asked for does not happen. */
    public void logIgnored() {
        if (!ignored.isEmpty()) {
            warn("Annotations that Athanor does not read have no effect", ignored.toString());
        }
    }

    public boolean isEmpty() {
        return messages.isEmpty();
    }

    public void throwIfAny(String unit) {
        if (!messages.isEmpty()) {
            String count = messages.size() == 1 ? "a mapping fault" : messages.size() + " mapping faults";
            throw new PersistenceException(
                    "Persistence unit '" + unit + "' has " + count + ":\n  - " + String.join("\n  - ", messages));
        }
    }
}
