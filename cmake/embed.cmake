# frusta_embed(TARGET FUNCTION FILE...) builds files into a target, which may then declare
#
#   std::vector<std::pair<std::string_view, std::string_view>> frusta::FUNCTION();
#
# and get each file's name and bytes. The assembler reads them, which takes no time to compile.
function(frusta_embed target function)
    set(blobs "")
    set(entries "")
    foreach(path IN LISTS ARGN)
        get_filename_component(name ${path} NAME)
        string(MAKE_C_IDENTIFIER "${function}_${name}" symbol)
        # The sum makes the source change when the file does, so a compiler cache sees it too.
        file(SHA1 ${path} sum)
        string(APPEND blobs "EMBED(${symbol}, \"${path}\")\n")
        string(APPEND blobs "static_assert(sizeof \"${sum}\" > 0);\n")
        string(APPEND entries "        {\"${name}\", {${symbol}, ${symbol}_end}},\n")
    endforeach()
    set(source ${PROJECT_BINARY_DIR}/generated/${function}.cpp)
    configure_file(${PROJECT_SOURCE_DIR}/cmake/embedded.cpp.in ${source} @ONLY)
    target_sources(${target} PRIVATE ${source})
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${ARGN})
endfunction()
