/* The regions are far longer than the chip's, so that chalkc can measure an image that is too big and say so. */
MEMORY {
    FLASH (rx) : ORIGIN = {{ flash.origin }}, LENGTH = {{ room }}
    RAM (rwx) : ORIGIN = {{ ram.origin + ram_offset }}, LENGTH = {{ room }}
}
_estack = {{ ram.origin + ram.size }};
ENTRY({% if is_avr %}__init{% else %}Reset_Handler{% endif %})

SECTIONS {
    .text : {
{%- if is_avr %}
        KEEP(*(.vectors))
        *(.progmem*)
        . = ALIGN(2);
        KEEP(*(SORT(.init?)))
        *(.text*)
{%- else %}
        KEEP(*(.isr_vector))
        *(.text*)
        *(.rodata* .srodata*)
{%- endif %}
        . = ALIGN(4);
    } > FLASH

    .data : {
        _sdata = .; __data_start = .;
        *(.data* .sdata*{% if is_avr %} .rodata*{% endif %})
        . = ALIGN(4);
        _edata = .; __data_end = .;
    } > RAM AT > FLASH
    _sidata = LOADADDR(.data); __data_load_start = LOADADDR(.data);

    .bss (NOLOAD) : {
        _sbss = .; __bss_start = .;
        *(.bss* .sbss* COMMON)
        _ebss = .; __bss_end = .;
    } > RAM AT > RAM

    /DISCARD/ : { *(.ARM.exidx* .eh_frame*) }
}

