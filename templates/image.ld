{%- macro code() -%}
INPUT_SECTION_FLAGS (SHF_EXECINSTR) *(*)
{%- endmacro -%}
/* The regions are far longer than the chip's, so that chalkc can measure an image that is too big and say so. */
MEMORY {
{%- if family.is_harvard %}
    /* The linker tells the address spaces apart by putting RAM this high. */
    FLASH (rx) : ORIGIN = {{ memory.flash.origin }}, LENGTH = 4M
    RAM (rwx) : ORIGIN = 0x800000 + {{ memory.ram.origin }}, LENGTH = 4M
{%- else %}
    FLASH (rx) : ORIGIN = {{ memory.flash.origin }}, LENGTH = 256M
    RAM (rwx) : ORIGIN = {{ memory.ram.origin }}, LENGTH = 256M
{%- endif %}
}
_estack = {{ memory.ram.end() }};
ENTRY({{ family.entry }})

SECTIONS {
    .text : {
{%- if family.is_harvard %}
        KEEP(*(.vectors))
        /* What a 16-bit pointer has to reach comes first. */
        *(.progmem.gcc*)
        . = ALIGN(2);
        *(.trampolines*)
        *(.progmem*)
        . = ALIGN(2);
        __ctors_start = .; KEEP(*(.ctors)) __ctors_end = .;
        __dtors_start = .; KEEP(*(.dtors)) __dtors_end = .;
        KEEP(*(SORT(.init?)))
{%- if !has_far_code %}
        {{ code() }}
{%- endif %}
{%- else %}
        KEEP(*(.isr_vector))
        *(.text*)
        *(.rodata* .srodata*)
        . = ALIGN(4);
        __init_array_start = .;
        KEEP(*(SORT_BY_INIT_PRIORITY(.init_array.*))) KEEP(*(.init_array))
        __init_array_end = .;
        __fini_array_start = .;
        KEEP(*(SORT_BY_INIT_PRIORITY(.fini_array.*))) KEEP(*(.fini_array))
        __fini_array_end = .;
{%- endif %}
        . = ALIGN(4);
    } > FLASH
    /DISCARD/ : { *(.ARM.exidx* .eh_frame*) }
{%- if family.is_harvard %}

    /* It has addresses, but is no part of the image. */
    .eeprom 0x810000 (INFO) : { *(.eeprom*) }
{%- endif %}

    .data : {
        _sdata = .; __data_start = .;
        *(.data* .sdata*)
        /* Data in a section of any other name, except those further down. */
        INPUT_SECTION_FLAGS (SHF_ALLOC & {% if family.is_harvard %}!SHF_EXECINSTR{% else %}SHF_WRITE{% endif %})
        *({{ other_names }})
        . = ALIGN(4);
        _edata = .; __data_end = .;
    } > RAM AT > FLASH
    _sidata = LOADADDR(.data); __data_load_start = LOADADDR(.data);
{%- if has_far_code %}

    /* Only code goes past 64 KiB. QEMU would not find the variables' first values there. */
    __constants_end = LOADADDR(.data) + SIZEOF(.data);
    .far : { {{ code() }} } > FLASH
{%- endif %}

    .noinit (NOLOAD) : { *(.noinit*) } > RAM AT > RAM

    /* The heap starts where this ends. */
    .bss (NOLOAD) : {
        _sbss = .; __bss_start = .;
        *(.bss* .sbss* COMMON)
        _ebss = .; __bss_end = .;
    } > RAM AT > RAM
}
