# How every target of ours is compiled.

# Designated initialisers leave out the members that keep their defaults.
set(FRUSTA_WARNINGS -Wall -Wextra -Wconversion -Wno-missing-field-initializers)
if(FRUSTA_STRICT)
    list(APPEND FRUSTA_WARNINGS -Werror)
endif()
if(FRUSTA_SANITIZE)
    set(sanitizers -fsanitize=address,undefined,float-cast-overflow)
    add_compile_options(${sanitizers} -fno-sanitize-recover=all -fno-omit-frame-pointer)
    add_link_options(${sanitizers})
endif()
# Fused multiply-adds would make the last digit depend on the processor.
add_compile_options(-ffp-contract=off -fopenmp-simd)

# Parsing the standard library and GLM once, not once a file, halves the build.
file(CONFIGURE OUTPUT ${PROJECT_BINARY_DIR}/generated/common.cpp CONTENT "")
add_library(frusta_common OBJECT ${PROJECT_BINARY_DIR}/generated/common.cpp)
target_compile_options(frusta_common PRIVATE ${FRUSTA_WARNINGS})
target_link_libraries(frusta_common PRIVATE glm::glm fmt::fmt)
target_precompile_headers(frusta_common PRIVATE
    <algorithm> <array> <cmath> <filesystem> <functional> <map> <memory> <optional> <span>
    <string> <variant> <vector> <fmt/core.h> <glm/glm.hpp>)

# frusta_layer(NAME FOLDER): a static library of every source under FOLDER.
function(frusta_layer name folder)
    file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${folder}/*.cpp)
    add_library(${name} STATIC ${sources})
    target_compile_options(${name} PRIVATE ${FRUSTA_WARNINGS})
    target_compile_definitions(${name} PRIVATE
        $<TARGET_PROPERTY:fmt::fmt,INTERFACE_COMPILE_DEFINITIONS>)
    target_precompile_headers(${name} REUSE_FROM frusta_common)
endfunction()
