/** Container-managed persistence contexts: which session a call on an injected one goes to. */
package io.athanor.cdi.internal.context;
