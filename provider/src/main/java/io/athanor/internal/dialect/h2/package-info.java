/** H2. */
package io.athanor.internal.dialect.h2;
