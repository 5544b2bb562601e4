/** The launcher of the ImageJ plugin. Its short name is what macros type. */
package org.onebitradar;
