package io.athanor.internal.mapping.source;

import java.util.Map;

/** The annotations of other providers that cannot be ignored, because data would be lost or laid open without them. */
final class ForeignAnnotations {
    private static final String HARD_DELETE =
            "remove would delete rows for good. Set the flag in the application, and" + " hide such rows with @Where";
    private static final String NO_TENANTS =
            "each session would see every tenant's rows. Keep the tenants apart in the queries, or in the database";

    /** By the start of the name, which takes in the containers of repeated ones. */
    private static final Map<String, String> HARM = Map.of(
            "org.hibernate.annotations.SoftDelete", HARD_DELETE,
            "org.hibernate.annotations.SQLDelete", HARD_DELETE,
            "org.hibernate.annotations.TenantId", NO_TENANTS,
            "org.eclipse.persistence.annotations.Multitenant", NO_TENANTS,
            "org.hibernate.annotations.ColumnTransformer",
                    "values would be written untransformed. Use a converter, @StoredAs or @Json");

    private ForeignAnnotations() {}

    /** Reports the annotation as a fault if it is one of those, and otherwise notes it for the log. */
    static void report(Class<?> annotation, Class<?> user, Faults faults) {
        for (Map.Entry<String, String> each : HARM.entrySet()) {
            if (annotation.getName().startsWith(each.getKey())) {
                faults.add(
                        user.getName(),
                        "Athanor does not read @" + annotation.getSimpleName() + ", so " + each.getValue()
                                + ". Then remove the annotation");
                return;
            }
        }
        faults.ignore(annotation, user);
    }
}
