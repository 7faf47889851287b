package io.athanor.internal.session.nativesql;

/** What the user has said about the results that the rows of a native query stand for. */
sealed interface ResultMapping permits ResultMapping.OfClass, ResultMapping.Named, DeclaredMapping {

    /** The class of the results, as far as it is known. */
    Class<?> resultType();

    /** @param resultType {@code Object} for the columns as the database gives them */
    record OfClass(Class<?> resultType) implements ResultMapping {}

    /** A mapping of the unit's, which is looked up when a query is made. */
    record Named(String name) implements ResultMapping {
        @Override
        public Class<?> resultType() {
            return Object.class;
        }
    }
}
