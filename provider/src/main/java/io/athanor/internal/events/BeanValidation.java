package io.athanor.internal.events;

import io.athanor.events.EntityPhase;
import io.athanor.internal.config.Settings;
import io.athanor.internal.model.Model;
import jakarta.persistence.PersistenceException;
import jakarta.persistence.ValidationMode;
import org.jspecify.annotations.Nullable;

/** Automatic Bean Validation. The API is optional, so nothing in this type's signatures names it. */
public interface BeanValidation extends AutoCloseable {

    /** Throws the standard's {@code ConstraintViolationException} if the entity is not valid for the phase. */
    void validate(EntityPhase phase, Object entity);

    @Override
    void close();

    /** Null if validation is off, or is automatic and there is no provider. */
    static @Nullable BeanValidation of(ValidationMode mode, Settings settings, Model model) {
        if (mode == ValidationMode.NONE) {
            return null;
        }
        BeanValidation validation;
        try {
            Class.forName("jakarta.validation.Validation", false, BeanValidation.class.getClassLoader());
            validation = ConstraintValidation.start(settings, model);
        } catch (ClassNotFoundException absent) {
            validation = null;
        }
        if (validation == null && mode == ValidationMode.CALLBACK) {
            throw new PersistenceException("The validation mode is CALLBACK, but there is no Bean Validation provider."
                    + " Add one to the class path, or set the mode to AUTO or NONE.");
        }
        return validation;
    }
}
