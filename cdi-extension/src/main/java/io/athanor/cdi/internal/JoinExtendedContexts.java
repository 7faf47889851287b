package io.athanor.cdi.internal;

import jakarta.annotation.Priority;
import jakarta.enterprise.inject.spi.BeanManager;
import jakarta.inject.Inject;
import jakarta.interceptor.AroundInvoke;
import jakarta.interceptor.Interceptor;
import jakarta.interceptor.InterceptorBinding;
import jakarta.interceptor.InvocationContext;
import java.io.Serializable;
import java.lang.annotation.Annotation;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Makes a bean's extended contexts part of the transaction that a call to it runs in, even if the call does not touch
 * them. It comes just after the interceptors of {@code @Transactional}.
 */
@Interceptor
@JoinExtendedContexts.Binding
@Priority(Interceptor.Priority.PLATFORM_BEFORE + 210)
class JoinExtendedContexts implements Serializable {
    static final Annotation BINDING = JoinExtendedContexts.class.getAnnotation(Binding.class);

    private static final long serialVersionUID = 1L;

    @InterceptorBinding
    @Retention(RetentionPolicy.RUNTIME)
    @Target(ElementType.TYPE)
    @interface Binding {}

    private final BeanManager beans;

    @Inject
    JoinExtendedContexts(BeanManager beans) {
        this.beans = beans;
    }

    @AroundInvoke
    Object join(InvocationContext call) throws Exception {
        return beans.getExtension(PersistenceExtension.class).extendedContexts().call(call.getTarget(), call::proceed);
    }
}
