@tool
## Godot averages an image's mipmaps as they are encoded, which darkens fine detail. Inkpass averages colours in linear light.

const RD := preload("../addons/inkpass/rendering_device.gd")
## Makes one level from the one before, by a bilinear sample at each texel's centre.
const HALVE := """#version 450
layout(local_size_x = 8, local_size_y = 8) in;
layout(binding = 0, std430) buffer Levels { uint texels[]; };
layout(push_constant, std430) uniform Level { ivec2 size; int from, to; };

vec4 linearAt(ivec2 p) {
	vec4 c = unpackUnorm4x8(texels[from + min(p.y, size.y - 1) * size.x + min(p.x, size.x - 1)]);
	return vec4(mix(c.rgb / 12.92, pow((c.rgb + 0.055) / 1.055, vec3(2.4)), step(0.04045, c.rgb)), c.a);
}

void main() {
	ivec2 p = ivec2(gl_GlobalInvocationID), halved = max(size / 2, 1);
	if (any(greaterThanEqual(p, halved))) return;
	vec2 at = (vec2(p) + 0.5) * vec2(size) / vec2(halved) - 0.5, t = fract(at);
	ivec2 q = ivec2(at);
	vec4 c = mix(mix(linearAt(q), linearAt(q + ivec2(1, 0)), t.x), mix(linearAt(q + ivec2(0, 1)), linearAt(q + 1), t.x), t.y);
	c.rgb = mix(12.92 * c.rgb, 1.055 * pow(c.rgb, vec3(1.0 / 2.4)) - 0.055, greaterThan(c.rgb, vec3(0.0031308)));
	texels[to + p.y * halved.x + p.x] = packUnorm4x8(c);
}
"""


## Makes anew the mipmaps of textures that hold colours.
static func average_in_linear_light(textures: Array) -> void:
	var device := RenderingServer.create_local_rendering_device() if textures else null
	if not device:
		return
	var source := RDShaderSource.new()
	source.source_compute = HALVE
	var shader := device.shader_create_from_spirv(device.shader_compile_spirv_from_source(source))
	var pipeline := device.compute_pipeline_create(shader)
	for texture: ImageTexture in textures:
		var image := texture.get_image()
		image.convert(Image.FORMAT_RGBA8)
		var levels := device.storage_buffer_create(image.get_data_size(), image.get_data())
		var uniforms := device.uniform_set_create([RD.uniform(device.UNIFORM_TYPE_STORAGE_BUFFER, 0, [levels])], shader, 0)
		for level in image.get_mipmap_count():
			var size := Vector2i(image.get_width() >> level, image.get_height() >> level).maxi(1)
			var places := PackedInt32Array([size.x, size.y, image.get_mipmap_offset(level) >> 2, image.get_mipmap_offset(level + 1) >> 2])
			var list := device.compute_list_begin()
			device.compute_list_bind_compute_pipeline(list, pipeline)
			device.compute_list_bind_uniform_set(list, uniforms, 0)
			device.compute_list_set_push_constant(list, places.to_byte_array(), 16)
			device.compute_list_dispatch(list, ceili(size.x / 16.0), ceili(size.y / 16.0), 1)
			device.compute_list_end()
		device.submit()
		device.sync()
		image.set_data(image.get_width(), image.get_height(), image.has_mipmaps(), Image.FORMAT_RGBA8, device.buffer_get_data(levels))
		texture.set_image(image)
		device.free_rid(levels)
	device.free_rid(shader)
	device.free()
