@tool
## Turns a pair of the look's OpenGL shaders into Vulkan's dialect.
##
## Vulkan has no loose uniforms. Each becomes a variable that starts as its vector of one storage buffer, counted from
## a push constant; switches and choices become constants; and samplers that nothing is bound to share one that reads zero.

const HEADER := """#version 450
#define INK_EXPORTED
layout(set = 0, binding = 0, std430) readonly buffer InkValues { vec4 inkValues[]; };
layout(push_constant, std430) uniform InkPlaces { int inkJobAt, inkSurfaceAt, inkInstancesAt, inkPoseAt; };
layout(set = 0, binding = 2) uniform sampler2D inkNo_sampler2D;
layout(set = 0, binding = 3) uniform usampler2D inkNo_usampler2D;
layout(set = 0, binding = 4) uniform sampler2DShadow inkNo_sampler2DShadow;
"""
const FIRST_SAMPLER := 5
## Clip space's depth runs from 0 here. Rows keep OpenGL's order, so nothing else changes.
const VERTEX_MAIN := """
#undef main
void main() {
	inkMain();
	gl_Position.z = 0.5 * (gl_Position.z + gl_Position.w);
}
"""
## Words that a pass may use as names, and that are taken here.
const KEYWORDS := [
	"buffer", "shared", "sampler", "samplerShadow", "texture1D", "texture2D", "texture3D", "textureCube",
	"coherent", "restrict", "readonly", "writeonly",
]

var source := RDShaderSource.new()
## Names, in the order of their bindings and of their vectors.
var samplers: Array[String]
var job_values: Array[String]
var surface_values: Array[String]

var _files: Dictionary
var _recipe: Dictionary
var _varyings: Array[String]


## The recipe is that of Gpu.draw(), with the names of what is [code]bound[/code] and of what is [code]of_surface[/code].
func _init(files: Dictionary, recipe: Dictionary) -> void:
	_files = files
	_recipe = recipe
	var vertex := _stage(recipe.get("vertex", "post/fullscreen.vert")).replace("gl_VertexID", "gl_VertexIndex")
	source.source_vertex = HEADER + "#define main inkMain\n" + vertex + VERTEX_MAIN
	var renamed := KEYWORDS.map(func(word: String) -> String: return "#define %s ink_%s\n" % [word, word])
	source.source_fragment = HEADER + "".join(renamed) + _stage(recipe.fragment)


static func _replaced(text: String, pattern: String, replacement: Callable) -> String:
	var all := RegEx.create_from_string(pattern).search_all(text)
	all.reverse()
	for found in all:
		text = text.left(found.get_start()) + replacement.call(found) + text.substr(found.get_end())
	return text


static func _place_of(name: String, names: Array[String], vectors := 1) -> int:
	if name not in names:
		names.append(name)
		names.resize(names.size() + vectors - 1)
	return names.find(name)


func _stage(name: String) -> String:
	var text := _expanded(name, {})
	text = _replaced(text, r"\buniform\s+(\w+)\s+([^;]+);", _uniforms)
	text = _replaced(text, r"(?m)^(?:flat )?(?:in|out|VARYING) \w+ (\w+);", func(found: RegExMatch) -> String:
		return "layout(location = %d) %s" % [_place_of(found.get_string(1), _varyings), found.get_string()])
	# Outputs that have no texture become plain variables, and the others move up.
	text = _replaced(text, r"layout\(location = (\d)\) out (?=\w+ (?:out[A-Z]|result|inkResult))", func(found: RegExMatch) -> String:
		var location: int = _recipe.outputs.find(found.get_string(1).to_int())
		return "layout(location = %d) out " % location if location >= 0 else "")
	return "".join(_recipe.get("defines", []).map(func(define: String) -> String: return "#define %s\n" % define)) + text


func _expanded(name: String, included: Dictionary) -> String:
	if included.has(name):
		return ""
	included[name] = true
	var lines := RegEx.create_from_string(r"//.*|/\*[\s\S]*?\*/").sub(_files[name], " ", true).split("\n")
	for i in lines.size():
		if lines[i].strip_edges().begins_with("#include"):
			lines[i] = _expanded(lines[i].get_slice('"', 1), included)
	return "\n".join(lines)


func _uniforms(found: RegExMatch) -> String:
	var type := found.get_string(1)
	var text := ""
	for spaced in found.get_string(2).split(","):
		text += (_sampler if "sampler" in type else _value).call(type, spaced.strip_edges()) + "\n"
	return text


func _sampler(type: String, name: String) -> String:
	if name in _recipe.bound:
		return "layout(set = 0, binding = %d) uniform %s %s;" % [FIRST_SAMPLER + _place_of(name, samplers), type, name]
	var unfiltered := name.trim_suffix("Smooth")
	return "#define %s %s" % [name, unfiltered if unfiltered in _recipe.bound else "inkNo_" + type]


func _value(type: String, name: String) -> String:
	var constants: Dictionary = _recipe.get("constants", {})
	if constants.has(name) and type in ["bool", "int"]:
		return "const %s %s = %s;" % [type, name, constants[name]]
	var own: bool = name in _recipe.of_surface
	var count := 4 if type == "mat4" else 1
	var first := _place_of(name, surface_values if own else job_values, count)
	var vectors := range(first, first + count).map(func(at: int) -> String:
		return "inkValues[%s + %d]" % ["inkSurfaceAt" if own else "inkJobAt", at])
	return "%s %s = %s(%s);" % [type, name, type, ", ".join(vectors)]
