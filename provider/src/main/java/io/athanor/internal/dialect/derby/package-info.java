/** Apache Derby. */
package io.athanor.internal.dialect.derby;
